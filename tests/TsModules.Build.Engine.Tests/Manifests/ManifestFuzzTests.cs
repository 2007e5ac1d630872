namespace TsModules.Build.Engine.Tests.Manifests;

[TestClass]
public sealed class ManifestFuzzTests
{
    private static readonly string[] Texts =
        ["", " ", ".", "..", "/", "\\", "*", "**", "**/../*", "a", "a.ts", "App", "Core", "../Core", "scripts/lib", "C:\\x", "/etc", "//", "x\0y", "a!b", "text!", "?", "~/", "@", "@a/", "${configDir}", "50 KB", new('n', 5000)];

    private static readonly string[] ConfigKeys = ["extends", "files", "include", "exclude", "compilerOptions"];
    private static readonly string[] InnerKeys = ["deps", "exports", "baseUrl", "paths", "types", "typeRoots", "outFile", "outDir", "target", "jsx"];

    [TestMethod]
    public void AnyManifestTsconfigAndImport_GivesAPlanOrAnErrorWithAPlace()
    {
        var random = new Random(11);
        string Text() => JsonText.Quote(Texts[random.Next(Texts.Length)]);
        string Many(Func<string> make) => string.Join(',', Enumerable.Range(0, random.Next(3)).Select(_ => make()));
        string Members(string[] keys, int depth) => $"{{{Many(() => $"{(random.Next(4) == 0 ? Text() : JsonText.Quote(keys[random.Next(keys.Length)]))}:{Value(depth + 1)}")}}}";
        string Value(int depth) => random.Next(depth > 3 ? 3 : 8) switch { 0 => random.Next(2) == 0 ? "null" : "1", < 3 => Text(), < 6 => $"[{Many(Text)}]", _ => Members(InnerKeys, depth) };

        using var site = new TestSite("--- modules/Core/a.ts\nexport {};\n--- scripts/lib.js\nvar lib;");
        var plans = 0;
        for (var i = 0; i < 500; i++)
        {
            var files = $"--- modules/App/module.json\n{Members(Engine.Manifests.ManifestReader.Keys, 0)}\n--- tsconfig.json\n{Members(ConfigKeys, 0)}\n"
                + $"--- modules/App/a.ts\n/// <reference path={Text()} />\nimport {Text()};";
            site.Write(files);
            var diagnostics = new DiagnosticBag();
            try
            {
                plans += SiteBuilder.Plan(site.Request(), new(TestSite.Debug, new(diagnostics), diagnostics, new(), default)) is null ? 0 : 1;
            }
            catch (Exception exception)
            {
                Assert.Fail($"{files.Replace(Texts[^1], "(long)")}\n{exception}");
            }
            Assert.IsTrue(diagnostics.ToList().All(problem => problem.Location.File.StartsWith(site.Root, StringComparison.Ordinal)), $"{files}\n{string.Join('\n', diagnostics.ToList())}");
        }
        Assert.IsGreaterThan(100, plans);
    }
}
