using System.Text.Json.Nodes;

namespace TsModules.Build.Engine.Tests;

[TestClass]
public sealed class CaseTests
{
    public static IEnumerable<object[]> Cases => Directory.GetDirectories(Repository.Path("tests/cases")).Order().Select(folder => new object[] { Path.GetFileName(folder) });

    [TestMethod]
    [DynamicData(nameof(Cases))]
    public async Task Case_GivesItsResult(string name)
    {
        using var site = new TestSite();
        site.CopyFrom(Repository.Path("tests/cases/" + name));
        var expected = JsonNode.Parse(File.ReadAllText(site["case.json"]))!;
        string[] Texts(string key) => [.. expected[key]!.AsArray().Select(text => (string)text!)];

        // A case without external modules gives the same files in either format, so there one configuration is enough.
        var hasModules = Directory.EnumerateFiles(site.Root, "main.ts", SearchOption.AllDirectories).Any();
        foreach (var options in new[] { TestSite.Debug, TestSite.Release, TestSite.Release with { Format = ModuleFormat.Esm }, TestSite.Debug with { Format = ModuleFormat.Esm } }.Take(hasModules ? 4 : 3))
        {
            var result = site.Run(options);
            Assert.AreEqual(expected["errors"] is null, result.Succeeded, site.Log(result));
            if (result.Succeeded)
                await Browser.AssertLogs(site.Output, Texts("logs"));
            else
                Assert.IsTrue(Texts("errors").All(site.Log(result).Contains), site.Log(result));
        }
    }
}
