using NUglify;
using TsModules.Build.Engine.Bundling.Minification;

namespace TsModules.Build.Engine.Tests.Bundling.Minification.Differential;

[TestClass]
public sealed class MinifierDifferentialTests
{
    /// <summary>TSMODULES_MINIFY_SEEDS asks for a longer run.</summary>
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("TSMODULES_MINIFY_SEEDS"), out var count) ? count : 500;

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    public void Minify_ChangesNoProgramsBehaviour()
    {
        var fellBack = 0;
        var differences = Differences(Seeds, program =>
        {
            var minified = ScriptMinifier.Minify(program.Code, program.Options);
            fellBack += Math.Sign(minified.Fallbacks.Length);
            return [minified.Code];
        });

        TestContext.WriteLine($"{Seeds} programs, {fellBack} with a fallback");
        Assert.IsEmpty(differences, differences.MinBy(difference => difference.Length));
        Assert.IsLessThan(Seeds / 50, fellBack);
    }

    [TestMethod]
    public void Guard_AcceptsNoMutantThatBehavesDifferently()
    {
        var (accepted, refused) = (0, 0);
        var differences = Differences(Seeds / 5, program =>
        {
            var mutants = Mutants.Of(ScriptMinifier.Minify(program.Code, program.Options).Code, program.Options, program.Seed, count: 40)
                .ToLookup(mutant => Minifier.GuardAccepts(program.Code, mutant, program.Options));
            (accepted, refused) = (accepted + mutants[true].Count(), refused + mutants[false].Count());
            return mutants[true].Select(mutant => mutant + "\n;");
        });

        TestContext.WriteLine($"{accepted} mutants accepted, {refused} refused");
        Assert.IsEmpty(differences, differences.MinBy(difference => difference.Length));
        Assert.IsTrue(accepted > 0 && refused > accepted, $"{accepted} accepted, {refused} refused");
    }

    [TestMethod]
    public void Runner_SeesWhatUnguardedNUglifyBreaks()
    {
        string[] programs = ["n = 2; log((n ** 3) ** 2)", "log(function* () { log((yield p) ? 1 : 2); })", "(function () { class Invoice {} log(Invoice); })()", "log(function (a, unused) {})"];
        var pairs = programs.Select(code => new ProgramPair(new(0, code, new()), Uglify.Js(code).Code + ";"));
        Assert.HasCount(programs.Length, ProgramRunner.Differences([.. pairs]));
    }

    private static List<string> Differences(int seeds, Func<GeneratedProgram, IEnumerable<string>> change) => Workers.Run(() =>
        Enumerable.Range(0, seeds).Select(ProgramGenerator.Generate)
            .SelectMany(program => change(program).Select(changed => new ProgramPair(program, changed)))
            .Chunk(250).SelectMany(ProgramRunner.Differences).ToList());
}
