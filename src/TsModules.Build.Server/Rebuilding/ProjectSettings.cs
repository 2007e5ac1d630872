using System.Diagnostics;

namespace TsModules.Build.Server.Rebuilding;

/// <summary>Keeps the request files true, by running MSBuild again after a change that only it can act on.</summary>
internal sealed class ProjectSettings(ServerArguments arguments)
{
    private Dictionary<(ObservationKind Kind, string Path), Observation> _inputs = [];
    private DateTime _lastRun = DateTime.UtcNow;

    /// <summary>The project files, the inputs of steps, and the folders that a glob of assets may cover.</summary>
    public IEnumerable<Observation> Inputs => _inputs.Values;

    /// <summary>Why the last run failed, if it did.</summary>
    public Diagnostic? Failure { get; private set; }

    public bool NeedsMSBuild(IEnumerable<Observation> changed) => Failure is not null || !File.Exists(arguments.Paths.RequestFile) || changed.Intersect(Inputs).Any();

    /// <summary>Observes what these requests add, and keeps the observations that were made before MSBuild ran.</summary>
    public void Follow(IReadOnlyList<RequestFile> requests)
    {
        var files = requests.SelectMany(request => request.PathsOf(Protocol.Watch)).Append(arguments.Paths.ProjectFile);
        var folders = requests.SelectMany(request => request.PathsOf(Protocol.Asset).Select(DiskPath.Parent).Where(folder => !DiskPath.IsWithin(folder, request.Directory)));
        _inputs = files.Select(file => (ObservationKind.Content, file)).Concat(folders.Select(folder => (ObservationKind.Listing, folder)))
            .Distinct().ToDictionary(key => key, key => _inputs.GetValueOrDefault(key) ?? ObserveLate(key));
    }

    public void RunMSBuild(IEnumerable<Observation> changed, CancellationToken cancellation)
    {
        // Files are read first, so that an edit during the run is noticed. Folders are listed afterwards, since a step may fill them.
        _inputs = _inputs.Keys.Where(key => key.Kind == ObservationKind.Content).ToDictionary(key => key, Observe);
        _lastRun = DateTime.UtcNow;
        var project = arguments.Paths.ProjectFile;
        var mayNeedPackages = Failure is not null || changed.Any(seen => Path.GetExtension(seen.Path) is ".props" or ".targets" or [.., 'p', 'r', 'o', 'j']);
        var start = new ProcessStartInfo(Environment.ProcessPath!,
        [
            "msbuild", project, "-t:TsModulesBuild", "-p:_TsModulesRequestOnly=true", $"-restore:{mayNeedPackages}", "-nologo", "-v:m", "-tl:off",
            .. arguments.Properties.Select(property => $"-p:{property}"),
        ])
        { WorkingDirectory = arguments.Paths.ProjectDirectory, RedirectStandardOutput = true, RedirectStandardError = true };

        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
            process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        Failure = process.ExitCode == 0 ? null : Problems.MSBuildFailed(project, (output.Result + errors.Result).TrimEnd());
    }

    /// <summary>A file that was saved after MSBuild ran, and before the build that names it ended, counts as changed.</summary>
    private Observation ObserveLate((ObservationKind Kind, string Path) key)
    {
        var seen = Observe(key);
        return key.Kind == ObservationKind.Content && File.GetLastWriteTimeUtc(key.Path) > _lastRun ? seen with { Value = "unseen" } : seen;
    }

    private static Observation Observe((ObservationKind Kind, string Path) key) => new InputFiles(new DiagnosticBag()).Observe(key.Kind, key.Path);
}
