using System.Globalization;
using System.Text;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Hosting;

/// <summary>
/// The record of the last good build: all that it saw, wrote and warned of. While it holds there is nothing to do.
/// Most builds run only this class, cold, so it keeps to plain loops and touches no library of the pipeline.
/// </summary>
internal sealed class BuildStamp
{
    private const string FileName = "stamp.txt";
    private const int ChecksPerThread = 400;

    private readonly List<string> _outputStates = [];
    private DateTime _written;
    private string _report = "";
    private string _reportState = "";

    public string OutputDirectory { get; private set; } = "";

    public List<Observation> Inputs { get; } = [];

    public List<string> Outputs { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Null when there is none, or it is damaged, or another engine or compiler package wrote it.</summary>
    public static BuildStamp? Read(HostPaths paths)
    {
        var file = Path.Join(paths.StateDirectory, FileName);
        var text = File.Exists(file) ? File.ReadAllText(file) : "";
        var body = text[(text.IndexOf('\n') + 1)..];
        if (!text.StartsWith(Header(paths, body), StringComparison.Ordinal))
            return null;
        var (stamp, portable) = (new BuildStamp { _written = File.GetLastWriteTimeUtc(file) }, new PortablePaths(paths));
        foreach (var entry in Entry.Parse(body))
            stamp.Add(entry, portable);
        return stamp;
    }

    public static void Write(HostPaths paths, string outputDirectory, BuildResult result)
    {
        var portable = new PortablePaths(paths);
        var report = Path.Join(paths.StateDirectory, Reporting.BuildReport.FileName);
        var body = Entry.Format(
        [
            new Entry("site", portable.Shorten(outputDirectory)),
            new Entry("report", portable.Shorten(report), StateOf(report)),
            .. result.Inputs.Select(seen => new Entry("input", ((char)('0' + seen.Kind)).ToString(), portable.Shorten(seen.Path), seen.Value)),
            .. result.Outputs.Select(output => new Entry("output", portable.Shorten(output), StateOf(output))),
            .. result.Diagnostics.Select(diagnostic => Reply.ToEntry(Rewrite(diagnostic, portable.Shorten, portable.ShortenIn))),
        ]);
        File.WriteAllBytes(Path.Join(paths.StateDirectory, FileName), Encoding.UTF8.GetBytes(Header(paths, body) + body));
    }

    public bool StillHolds()
    {
        // A later build was killed, and may have added files without yet touching any of these.
        if (Directory.Exists(Path.Join(OutputDirectory, SiteRecord.Staging)))
            return false;
        var files = new InputFiles(new DiagnosticBag());

        // Dates prove nothing, but they point at an edit, and then the other files need not be read.
        foreach (var seen in Inputs)
        {
            if (seen.Kind == ObservationKind.Content && File.GetLastWriteTimeUtc(seen.Path) > _written && !files.StillHolds(seen))
                return false;
        }
        var (next, holds, count) = (-1, StateOf(_report) == _reportState, Inputs.Count + Outputs.Count);

        void Check()
        {
            for (int index; holds && (index = Interlocked.Increment(ref next)) < count;)
            {
                if (!Holds(index, files))
                    holds = false;
            }
        }

        var others = new Task[Math.Min(Environment.ProcessorCount - 1, count / ChecksPerThread)];
        for (var i = 0; i < others.Length; i++)
            others[i] = Task.Run(Check);
        Check();
        Task.WaitAll(others);
        return holds;
    }

    /// <summary>The checksum makes a stamp that a killed build or a full disk cut short read as none.</summary>
    private static string Header(HostPaths paths, string body) =>
        $"{typeof(BuildStamp).Module.ModuleVersionId.ToString()} {Path.GetFileName(paths.CompilerPackage)} {ContentHash.Of(Encoding.UTF8.GetBytes(body))}\n";

    private static string StateOf(string output) => new FileInfo(output) is { Exists: true } file
        ? file.Length.ToString(CultureInfo.InvariantCulture) + " " + file.LastWriteTimeUtc.Ticks.ToString(CultureInfo.InvariantCulture)
        : "";

    private static Diagnostic Rewrite(Diagnostic diagnostic, Func<string, string> path, Func<string, string> text) =>
        diagnostic with { Location = diagnostic.Location with { File = path(diagnostic.Location.File ?? "") }, Text = text(diagnostic.Text) };

    private bool Holds(int index, InputFiles files) =>
        index < Inputs.Count ? files.StillHolds(Inputs[index]) : StateOf(Outputs[index - Inputs.Count]) == _outputStates[index - Inputs.Count];

    private void Add(Entry entry, PortablePaths portable)
    {
        switch (entry.Key)
        {
            case "site":
                OutputDirectory = portable.Expand(entry.Value);
                break;
            case "report":
                (_report, _reportState) = (portable.Expand(entry[0]), entry[1]);
                break;
            case "input":
                Inputs.Add(new((ObservationKind)(entry[0][0] - '0'), portable.Expand(entry[1]), entry[2]));
                break;
            case "output":
                Outputs.Add(portable.Expand(entry[0]));
                _outputStates.Add(entry[1]);
                break;
            default:
                Diagnostics.Add(Rewrite(Reply.ToDiagnostic(entry), portable.Expand, portable.ExpandIn));
                break;
        }
    }
}
