namespace TsModules.Build.Engine.Tests;

[TestClass]
public sealed class WorkDoneTests
{
    [TestMethod]
    public void Build_RedoesNothingThatItOrAReferencedProjectHasDone()
    {
        using var site = new TestSite("""
            --- ../Library/modules/Core/core.ts
            namespace Shop { export function rate(): number { return 1; } }
            --- modules/App/module.json
            { "dependencies": ["Core"] }
            --- modules/App/start.ts
            console.log(Shop.rate());
            """);
        site.References = ["Library"];
        void AssertWork(string project, int count) => Assert.Contains(
            $"compiled {count} of the modules, and minified {count} of the bundles", string.Join('\n', site.Run(TestSite.Release, project: project).Summary));

        AssertWork("Library", 1);
        AssertWork("Site", 1);
        site.Write("--- ../Library/modules/Core/core.ts\nnamespace Shop { export function rate(): number { return 2; } }");
        AssertWork("Library", 1);
        AssertWork("Site", 0);
    }
}
