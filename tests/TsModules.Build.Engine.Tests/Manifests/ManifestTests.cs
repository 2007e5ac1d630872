namespace TsModules.Build.Engine.Tests.Manifests;

[TestClass]
public sealed class ManifestTests
{
    [TestMethod]
    [DataRow("""{ "dependencies": ["Cor"] }""", "module.json(1,20): error TSM1206: 'Cor' is not a module or a library of this site. Did you mean 'Core'?")]
    [DataRow("""{ "dependencies": ["App"] }""", "TSM1207: These modules depend on each other in a circle: App -> App")]
    [DataRow("""{ "lazy": ["Kore"] }""", "Did you mean 'Core'?")]
    [DataRow("""{ "scripts": ["strat"] }""", "module.json(1,15): error TSM1210: There is no script 'strat'. Did you mean 'start'?")]
    [DataRow("""{ "scripts": ["../Core/core"] }""", "TSM1213")]
    [DataRow("""{ "scripts": ["../../../outside"] }""", "TSM1215")]
    [DataRow("""{ "styles": ["sight.css"] }""", "TSM1218: There is no style sheet 'sight.css'. Did you mean 'site.css'?")]
    [DataRow("""{ "name": "Core" }""", "TSM1205: Two modules are named 'Core'")]
    [DataRow("""{ "name": "../x" }""", "TSM1204")]
    [DataRow("""{ "main": "start" }""", "TSM1214")]
    [DataRow("""{ "scripts": 3 }""", "module.json(1,14): error TSM1203")]
    [DataRow("""{ "budget": "much" }""", "TSM1203")]
    [DataRow("""{ "scripts": [], "Scripts": [] }""", "TSM1202")]
    [DataRow("""{ "scripts": [ }""", "TSM1005")]
    [DataRow("""{ "umd": "Nothing" }""", "TSM1219")]
    [DataRow("""{ "dependencies": ["x"], "paths": { "x": "scripts/missing" } }""", "TSM2111")]
    [DataRow("""{ "dependencies": ["x"], "paths": { "x": "../secret" } }""", "TSM2111")]
    public void BadManifest_IsOneErrorAtItsPlace(string manifest, string error)
    {
        using var site = new TestSite($"""
            --- modules/App/module.json
            {manifest}
            --- modules/App/start.ts
            console.log(1);
            --- modules/App/site.css
            --- modules/Core/core.ts
            console.log(2);
            --- ../secret.js
            --- ../outside.ts
            console.log(3);
            """);
        site.AssertErrors(error);
        Assert.IsFalse(Directory.Exists(site.Output));
    }

    [TestMethod]
    public async Task KeysAndPaths_AsPeopleWriteThem()
    {
        using var site = new TestSite("""
            --- modules/App/module.json
            {
              // The order matters.
              "Dependencies": ["modules\\Shared Things\\Größe #1\\module.json",],
              "SCRIPTS": ["Models\\B.TS", "models/*", "**/*"], "scrips": [],
              "styles": ["Theme\\*.css", "/content/base"],
            }
            --- modules/App/models/a.ts
            console.log("a");
            --- modules/App/models/b.ts
            console.log("b");
            --- modules/App/50%; off.js
            console.log(getComputedStyle(document.body).margin);
            --- modules/App/theme/x.css
            body { margin: 1px 2px }
            --- Content/Base.css
            body { margin-top: 3px; margin-bottom: 3px }
            --- modules/Shared Things/Größe #1/module.json
            {}
            --- modules/Shared Things/Größe #1/é.ts
            console.log("é");
            """);
        foreach (var options in new[] { TestSite.Debug, TestSite.Release })
        {
            Assert.Contains("Did you mean 'scripts'?", site.Log(site.Build(options, "TSM1201")));
            await Browser.AssertLogs(site.Output, "é", "b", "a", "3px 2px");
        }
    }

    [TestMethod]
    public async Task References_BringModulesTransitively_AndTheReferencingProjectWins()
    {
        using var site = new TestSite("""
            --- modules/App/module.json
            { "dependencies": ["Sales"] }
            --- modules/App/main.ts
            import { total } from "Sales";
            console.log(total, Theme.colour);
            --- modules/Theme/theme.ts
            namespace Theme { export const colour = "ours"; }
            --- ../Sales/modules/Sales/module.json
            { "dependencies": ["Core", "Theme"] }
            --- ../Sales/modules/Sales/index.ts
            import { rate } from "../Core/rate";
            export const total: string = rate * 2;
            --- ../Core/modules/Core/rate.ts
            export const rate = 19;
            --- ../Core/modules/Theme/theme.ts
            namespace Theme { export const colour = "theirs"; }
            """) { References = ["Sales", "Core"] };

        // The type error is the Sales project's to report, or to silence.
        Assert.Contains("TS2322", site.Log(site.Run(project: "Sales")));
        await site.AssertLogs("38 ours");
    }

    [TestMethod]
    public void Budget_FailsTheBundledBuild()
    {
        using var site = new TestSite("""
            --- modules/App/module.json
            { "budget": "30 B" }
            --- modules/App/big.ts
            console.log("a text that gzip cannot bring under thirty bytes");
            """);
        site.Build(TestSite.Debug);
        Assert.Contains("module.json(1,13): error TSM1217", site.Log(site.Run(TestSite.Release)));
        site.Write("--- modules/App/module.json\n{ \"budget\": \"1 KB\" }");
        site.Build(TestSite.Release);
    }
}
