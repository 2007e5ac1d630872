using TsModules.Build.Engine.Editors;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Hosting;

/// <summary>All that a task can ask of the engine. The tool takes the same arguments on its command line.</summary>
internal static class Commands
{
    /// <summary>A failure comes back as a diagnostic.</summary>
    /// <exception cref="OperationCanceledException">The command was cancelled.</exception>
    public static Reply Run(string[] arguments, CancellationToken cancellation)
    {
        try
        {
            return arguments[0] == "clean" ? Clean(arguments[1], arguments[2], arguments[3], cancellation) : Run(arguments[0], HostPaths.Parse(arguments[1..]), cancellation);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new([Problems.From(exception)]);
        }
    }

    private static Reply Run(string command, HostPaths paths, CancellationToken cancellation)
    {
        var stamp = BuildStamp.Read(paths);
        return command switch
        {
            "build" when stamp is not null && stamp.StillHolds() => new(stamp.Diagnostics) { Files = SiteItems.Of(stamp.OutputDirectory, stamp.Outputs) },
            "build" => Build(paths, cancellation),
            "refs" => UpdateRefs(paths, cancellation),
            "inputs" => new([]) { Files = stamp is null ? [] : [.. stamp.Inputs.Where(seen => WasRead(seen) && File.Exists(seen.Path)).Select(seen => new ReplyFile(seen.Path))] },
            "outputs" or "pack" when stamp is null => new([Problems.NotBuilt(paths.ProjectFile)]),
            "outputs" => new([]) { Files = SiteItems.Of(stamp!.OutputDirectory, stamp.Outputs) },
            "pack" => PackageContents.List(paths, [.. stamp!.Inputs.Where(WasRead)]),
            _ => throw new ArgumentException($"'{command}' is not a command.", nameof(command)),
        };
    }

    private static bool WasRead(Observation seen) => seen is { Kind: ObservationKind.Content, Value.Length: > 0 };

    private static Reply Build(HostPaths paths, CancellationToken cancellation)
    {
        var (request, _, result) = HostedBuild.Run(paths, null, cancellation);
        return new(result.Diagnostics) { Files = request is null ? [] : SiteItems.Of(request.OutputDirectory, result.Outputs), Summary = result.Summary };
    }

    private static Reply UpdateRefs(HostPaths paths, CancellationToken cancellation)
    {
        var diagnostics = new DiagnosticBag();
        var result = new RequestReader(new(diagnostics), diagnostics).Read(paths) is { } request ? RefsUpdate.Run(request, cancellation) : null;
        return new(result?.Diagnostics ?? diagnostics.ToList()) { Summary = result?.Summary ?? [] };
    }

    private static Reply Clean(string outputDirectory, string stateDirectory, string cacheDirectory, CancellationToken cancellation)
    {
        var diagnostics = new DiagnosticBag();
        using var turn = FolderLock.Take(cacheDirectory, cancellation);
        SiteWriter.Clean(outputDirectory, stateDirectory, diagnostics);

        // A ledger that is left tells of files that are still there: locked, edited, or under an earlier output path.
        foreach (var folder in new[] { stateDirectory, cacheDirectory }.Where(Directory.Exists))
        {
            foreach (var child in Directory.GetDirectories(folder))
                Directory.Delete(child, recursive: true);
            foreach (var file in Directory.GetFiles(folder).Where(file => Path.GetExtension(file) != ".ledger"))
                File.Delete(file);
            if (Directory.GetFiles(folder).Length == 0)
                Directory.Delete(folder);
        }
        return new(diagnostics.ToList());
    }
}
