using TsModules.Build.Engine.Reporting;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Tests.Reporting;

internal static class ReportFixture
{
    private static readonly string[] Words = "Sales Billing Orders Stock People Shipping Tax Audit Search Reports Inbox Admin Maps".Split(' ');

    public static ReportedFile Bundle(string path, params (string Name, string Text)[] sources) => new(
        SiteFile.Of(SitePath.Parse(path), "", string.Concat(sources.Select(source => source.Text))),
        [.. sources.Select(source => new ReportedSource(source.Name, "Named in module.json.", () => source.Text))]);

    /// <summary>Text that gzip can shrink only by half.</summary>
    public static string Noise(int seed, int length) => new Random(seed).GetHexString(length);

    /// <summary>Modules that depend on earlier ones, in a shape that sites have.</summary>
    public static SiteReport Graph(string shape, int count, int seed = 1)
    {
        var random = new Random(seed);
        string Name(int i) => i == 0 ? "Core" : $"{Words[i % Words.Length]}{(i < Words.Length ? "" : i)}";
        IEnumerable<int> Needs(int i) => shape switch
        {
            _ when i == 0 => [],
            "tree" => [(i - 1) / 3],
            "star" => [0],
            "chain" => [i - 1],
            "layers" => i < 4 ? [0] : i < count - 2 ? [0, 1 + random.Next(3), random.Next(Math.Min(i, 10))] : Enumerable.Range(1, count - 3).Where(_ => random.Next(4) == 0),
            _ => Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(i)),
        };
        return new("Shop", IsBundled: true, [.. Enumerable.Range(0, count).Select(i =>
            new ReportedModule(Name(i), $"Project{i * 3 / count}", [.. Needs(i).Distinct().Select(Name)], shape == "tangle" && random.Next(6) == 0 && random.Next(count) is var lazy && lazy != i ? [Name(lazy)] : [])
            {
                Scripts = [Bundle($"modules/{Name(i)}/module.min.js", ("a.ts", Noise(i, random.Next(9000))), ("b.ts", Noise(count + i, 500)))],
            })], []);
    }
}
