namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

/// <summary>Holds the analysis to what a JavaScript engine does with the same scripts, in every order.</summary>
internal static class Permutations
{
    /// <param name="scripts">In an order that works.</param>
    /// <param name="libraries">Code that runs first, and that the analysis does not see.</param>
    public static void AssertEveryBaselineLoads(Script[] scripts, string libraries = "")
    {
        string Run(IEnumerable<Script> order) => ScriptHost.Run(order.Prepend(new("libraries", libraries)));
        var expected = Run(scripts);
        Assert.DoesNotMatchRegex("^$|threw|undefined|NaN", expected);
        var broken = 0;
        foreach (var baseline in Of(scripts))
        {
            var names = string.Join(' ', baseline.Select(script => script.Name));
            var about = $"From {names}:\n{ScriptHost.Listing(scripts)}";
            var (inferred, named, outcome) = (OrderedSite.Of(baseline), OrderedSite.Of(baseline, _ => true), Run(baseline));
            Assert.AreEqual("", inferred.Messages, about);
            Assert.AreEqual(names, named.Names, about);
            if (outcome == expected)
            {
                Assert.AreEqual(names, inferred.Names, about);
                Assert.AreEqual("", named.Messages, about);
                continue;
            }
            broken++;
            Assert.AreEqual(expected, Run(inferred.Scripts), $"Got {inferred.Names}. {about}");
            if (named.Problems.Any(problem => !problem.CanSuppress))
                Assert.StartsWith("threw", outcome, about);
        }
        Assert.IsGreaterThan(0, broken, "Every order works, so this tests nothing.");
    }

    private static IEnumerable<Script[]> Of(Script[] scripts) => scripts.Length < 2
        ? [scripts]
        : scripts.SelectMany(first => Of([.. scripts.Except([first])]).Select(rest => (Script[])[first, .. rest]));
}
