using System.Runtime.InteropServices;

namespace TsModules.Build.Benchmarks;

/// <summary>The results as Markdown: the targets, then every measurement.</summary>
internal sealed class Report(Options options, Results results)
{
    private const double Megabyte = 1 << 20;
    private const long MostBytes = 4_000_000_000;

    public override string ToString() => string.Join('\n', (string[])
    [
        $"{Processor()}, {Environment.ProcessorCount} cores, {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Megabyte / 1024:0} GB; {RuntimeInformation.OSDescription}; "
            + $"{RuntimeInformation.FrameworkDescription}; rounds: {options.Runs}.",
        "",
        .. Table(["build", "site", "time", "peak memory", "against", "ratio", "target", "met"], [.. Enum.GetValues<Style>().SelectMany(style => Targets(new(style, options.Domains))), .. Solution()]),
        "",
        .. Table(["site", "build", "with", "runs", "median", "range", "processor time", "peak memory"], results.Measures.GroupBy(measure => measure.Site).SelectMany(site => site.OrderBy(measure => measure.Step)).Select(Details)),
    ]);

    private static string Processor() =>
        (OperatingSystem.IsLinux() ? File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim() : null)
        ?? RuntimeInformation.OSArchitecture.ToString();

    private static IEnumerable<string> Table(string[] columns, IEnumerable<string[]?> rows) =>
        rows.OfType<string[]>().Prepend([.. columns.Select(_ => "---")]).Prepend(columns).Select(cells => $"| {string.Join(" | ", cells)} |");

    private static string Time(double? seconds) => seconds > 0 ? $"{seconds:0.00} s" : "";

    private static string Memory(long bytes) => bytes > 0 ? $"{bytes / Megabyte:0} MB" : "";

    private static string Verdict(bool isMet) => isMet ? "yes" : "**no**";

    private static string Name(Step step) => step switch
    {
        Step.Cold => "cold",
        Step.NoChange => "no change",
        Step.EditLeaf => "one body edited, in a leaf",
        Step.EditRoot => "one body edited, in the root",
        _ => "edit to served, `dotnet run`",
    };

    private IEnumerable<string[]?> Targets(Site site)
    {
        var peerEdit = Median(site, PeerProject.Label, Step.EditLeaf, Step.EditRoot);
        if (site.Style != Style.Keyword)
        {
            yield return Target(site, Step.Cold, "peer", Median(site, PeerProject.Label, Step.Cold), 0.40);
            yield return Target(site, Step.EditLeaf, "peer", peerEdit, 0.13);
            yield return Target(site, Step.EditRoot, "peer", peerEdit, 0.13);
        }
        yield return Target(site, Step.NoChange, EmptyProject.Label, Median(site, EmptyProject.Label, Step.NoChange), 1.3);
        yield return Target(site, Step.Served, "peer's edit", peerEdit, 0.03);
        yield return Target(site with { Size = site.Size * Scenarios.LargeFactor }, Step.Cold, $"{site.Size} domains", Median(site, TsModulesProject.Label, Step.Cold), 11, limitsMemory: true);
    }

    private string[]? Target(Site site, Step step, string baseline, double? theirs, double most, bool limitsMemory = false)
    {
        if (Median(site, TsModulesProject.Label, step) is not { } ours)
            return null;
        var peak = results[new(site, TsModulesProject.Label, step)].Max(sample => sample.PeakBytes);
        return
        [
            Name(step), $"{site}", Time(ours), Memory(peak), theirs is null ? "" : $"{baseline}, {Time(theirs)}", $"{ours / theirs:0.000}", limitsMemory ? $"{most}, 4 GB" : $"{most:0.00}",
            theirs is null ? "" : Verdict(ours / theirs <= most && (!limitsMemory || peak <= MostBytes)),
        ];
    }

    private IEnumerable<string[]> Solution() => results.Solution is not { } work ? [] :
    [[
        $"cold, {work.Projects} projects", $"{work.Site}", Time(work.Sample.Seconds), Memory(work.Sample.PeakBytes), "", $"{work.Compiled} compiled, {work.Minified} minified", "each once",
        Verdict(work.Compiled == work.Site.Size && work.Minified == work.Site.Size),
    ]];

    private string[] Details(Measure measure)
    {
        var samples = results[measure];
        var seconds = samples.Select(sample => sample.Seconds).ToList();
        return
        [
            $"{measure.Site}", Name(measure.Step), measure.Contender, $"{samples.Count}", Time(Results.Median(seconds)), $"{seconds.Min():0.00} to {seconds.Max():0.00}",
            Time(Results.Median(samples.Select(sample => sample.ProcessorSeconds))), Memory(samples.Max(sample => sample.PeakBytes)),
        ];
    }

    private double? Median(Site site, string contender, params Step[] steps) =>
        Results.Median(steps.SelectMany(step => results[new(site, contender, step)]).Select(sample => sample.Seconds));
}
