namespace TsModules.Build.Engine.Tests.Runtime;

[TestClass]
public sealed class RequireJsTests
{
    private const string Sales = """
        --- modules/Sales/module.json
        { "dependencies": ["jquery"], "paths": { "text": "node_modules/requirejs-text/text" } }
        --- modules/Sales/tax.ts
        namespace Sales { export const tax = 19; console.log("sales"); }
        --- modules/Sales/cart.ts
        import row = require("text!./row.html");
        export const cart = () => row + Sales.tax;
        --- modules/Sales/row.html
        row
        --- modules/Sales/other.html
        <body>other</body>
        --- scripts/upper.js
        define({ load: function (name, require, onLoad) { onLoad(name.toUpperCase()); } });

        """;

    private static TestSite Site(string files)
    {
        var site = new TestSite(files) { Options = options => options with { RequireJs = "scripts\\require.js" } }.WithPackages();
        Directory.CreateDirectory(site["scripts"]);
        File.Copy(NpmPackages.Path("requirejs/require.js"), site["scripts/require.js"]);
        return site;
    }

    [TestMethod]
    public async Task OwnBootScript_ConfigurationAndPlugins_KeepWorking()
    {
        using var site = Site(Sales + """
            --- pages/index.sbnhtml
            <!doctype html><body><script data-main="scripts/boot" src="scripts/require.js"></script>{{ scripts "App" }}
            --- scripts/boot.js
            requirejs.config({ paths: { mine: "vendor/mine" } });
            --- scripts/vendor/mine.js
            define(function () { return "mine"; });
            --- modules/App/module.json
            { "lazy": ["Sales"] }
            --- modules/App/main.ts
            import mine = require("mine");
            import loud = require("upper!loud");
            console.log(mine, loud);
            require(["tsmodules!Sales"], () => require(["Sales/cart", "text!Sales/other.html!strip"], (cart, other) => console.log(cart.cart(), other, jQuery.fn.jquery)));
            """);
        foreach (var options in new[] { TestSite.Debug, TestSite.Release })
        {
            Assert.Contains("main.ts(1,23): warning TSM2102", site.Log(site.Build(options, "TSM2102")));
            await Browser.AssertLogs(site.Output, "mine LOUD", "sales", "row19 other 3.7.1");
        }
    }

    [TestMethod]
    public async Task GlobalScripts_SeeThePageLoad_AndConfigurationThatFollowsThem()
    {
        using var site = Site("""
            --- pages/index.sbnhtml
            <!doctype html><body>{{ scripts "App" }}<script src="scripts/later.js"></script>
            --- scripts/later.js
            console.log(App.name);
            requirejs.config({ paths: { mine: "scripts/mine" } });
            --- scripts/mine.js
            define(["knockout"], function (knockout) { return knockout === ko; });
            --- modules/App/module.json
            { "dependencies": ["knockout"] }
            --- modules/App/a.ts
            namespace App { export const name = ko.observable("app")(); }
            document.addEventListener("DOMContentLoaded", () => console.log("parsed"));
            require(["mine"], console.log);
            """);
        foreach (var options in new[] { TestSite.Debug, TestSite.Release })
        {
            site.Build(options, "TSM2102");
            await using var server = await StaticServer.Start(site.Output);
            server.Intercept = async (path, _) =>
            {
                await Task.Delay(path == "scripts/later.js" ? 300 : 0);
                return false;
            };
            await using var browser = await Browser.Open(server.Url + "index.html");
            await browser.AssertLogs("app", "parsed", "true");
        }
    }

    [TestMethod]
    public async Task DataMain_MayBeAModulesMainFile()
    {
        using var site = Site(Sales + """
            --- pages/index.sbnhtml
            <!doctype html><body><script src="scripts/require.js" data-main="modules/App/main"></script>
            --- modules/App/module.json
            { "dependencies": ["Sales"] }
            --- modules/App/main.ts
            import { cart } from "../Sales/cart";
            console.log(cart());
            """);
        await site.AssertLogs("sales", "row19");
    }

    [TestMethod]
    public async Task PerSourceFiles_BundlesAndManifests_ServeAPageWithoutOurSetUp()
    {
        using var site = Site("""
            --- pages/index.sbnhtml
            --- public/own.html
            <!doctype html><script src="scripts/require.js"></script><script src="modules/App/boot.js"></script>
            --- modules/App/module.json
            { /* not strict JSON */ "scripts": ["b", "n*", "a"], "theme": "dark" }
            --- modules/App/a.ts
            import { b } from "./b";
            export const a = "a" + b;
            --- modules/App/b.ts
            export const b = "b";
            --- modules/App/names.ts
            console.log("names");
            --- modules/App/boot.ts
            fetch("modules/App/module.json").then(response => response.json()).then(manifest => require(["modules/App/a"], a => {
                console.log(a.a, manifest.theme, manifest.scripts.join());
                require(["modules/App/module.min"], () => require(["App/a"], bundled => console.log(bundled.a)));
            }));
            """);
        foreach (var options in new[] { TestSite.Debug, TestSite.Release })
        {
            site.Build(options, "TSM1201");
            Assert.StartsWith("define([\"require\", \"exports\", \"./b\"], function (require, exports) {", site.Read("modules/App/a.js"));
            await using var server = await StaticServer.Start(site.Output);
            await using var browser = await Browser.Open(server.Url + "own.html");
            await browser.AssertLogs("ab dark names,b,a", "names", "ab");
        }
    }
}
