namespace TsModules.Build.Engine.Tests.Bundling.Joining;

[TestClass]
public sealed class JoinDifferentialTests
{
    /// <summary>TSMODULES_JOIN_SEEDS asks for a longer run.</summary>
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("TSMODULES_JOIN_SEEDS"), out var count) ? count : 60;

    [TestMethod]
    public async Task Join_BehavesLikeSeparateScripts()
    {
        var failures = new List<string>();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new RandomScripts(seed);
            var files = random.Files();
            var code = Joiner.Code(files);
            var (apart, joined) = (await ScriptPage.Run([.. files, random.Reader]), await ScriptPage.Run(code, random.Reader));
            if (apart != joined || apart.Log.Split('\n').Any(IsAccident))
                failures.Add($"Seed {seed}:\n{string.Join("\n--- next file\n", files)}\n--- joined\n{code}--- apart\n{Line(apart)}\n--- together\n{Line(joined)}");
        }
        Assert.IsEmpty(failures, $"{failures.Count} of {Seeds} differ. The shortest:\n{string.Join("\n\n", failures.OrderBy(failure => failure.Length).Take(5))}");
    }

    private static bool IsAccident(string line) => line.StartsWith(ScriptPage.Uncaught, StringComparison.Ordinal) && !line.Contains(RandomScripts.Planned, StringComparison.Ordinal);

    private static string Line((string, string) result) => result.ToString().Replace('\n', '|');
}
