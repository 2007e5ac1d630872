using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using static TsModules.Build.Engine.Tests.Bundling.Native.NativeModuleTests;

namespace TsModules.Build.Engine.Tests.Bundling.Native;

/// <summary>The files and pages of a site under <c>TsModulesFormat=Esm</c>.</summary>
[TestClass]
public sealed class NativeSiteTests
{
    private const string Files = """
        --- pages/index.sbnhtml
        <!doctype html><meta charset="utf-8"><body>{{ scripts "App" }}
        --- pages/a/b/page.sbnhtml
        <!doctype html><meta charset="utf-8"><body>{{ scripts "Core" }}{{ scripts "App" }}
        --- pages/plain.sbnhtml
        <!doctype html><script type="module">import { word } from "Core"; console.log(word);</script>{{ scripts "Core" }}
        --- modules/Core/index.ts
        export * from "./é #1";
        --- modules/Core/é #1.ts
        /// <amd-module name="</script><!--:" />
        export const word = "core";
        --- modules/App/module.json
        { "dependencies": ["Core"], "lazy": ["Late"] }
        --- modules/App/global.ts
        console.log("global");
        --- modules/App/main.ts
        import { word } from "Core";
        (window as any).late = () => import("Late").then(late => console.log(word, late.name), error => console.log(error.message));
        if (!location.hash)
            (window as any).late();
        --- modules/Late/global.ts
        var lateRuns = (lateRuns || 0) + 1;
        --- modules/Late/index.ts
        export { name } from "./name";
        --- modules/Late/name.ts
        export const name = "late " + lateRuns;
        """;

    [TestMethod]
    public async Task Pages_RunUnderTheHashOfTheManifest_AtEveryDepth_AndFetchEachFileOnce()
    {
        using var site = Esm(Files);
        foreach (var options in new[] { TestSite.Debug, TestSite.Release with { Integrity = true } })
        {
            site.Build(options);
            var maps = JsonNode.Parse(site.Read("tsmodules.manifest.json"))!["importMaps"]!;
            foreach (var (page, root) in new[] { ("index.html", "./"), ("a/b/page.html", "../../") })
            {
                var (text, hash) = ((string)maps[root]!["text"]!, (string)maps[root]!["hash"]!);
                Assert.AreEqual("sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text))), hash);
                Assert.Contains(page, maps[root]!["pages"]!.AsArray().Select(name => (string?)name));
                Assert.AreEqual(options.Integrity ? 5 : null, JsonNode.Parse(text)!["integrity"]?.AsObject().Count);
                await using var server = await StaticServer.Start(site.Output);
                server.Intercept = (_, context) => Task.FromResult(!context.Response.Headers.TryAdd("Content-Security-Policy", $"script-src 'self' '{hash}'"));
                await using var browser = await Browser.Open(server.Url + page);
                await browser.AssertLogs("global", "core late 1");
                Assert.HasCount(server.Requests.Distinct().Count(), server.Requests, string.Join(' ', server.Requests));
                Assert.AreEqual(3, await browser.Page.Locator("link[rel=modulepreload]").CountAsync());
            }

            await using var plain = await StaticServer.Start(site.Output);
            await using var tab = await Browser.Open(plain.Url + "plain.html");
            await tab.AssertLogs("core");
            Assert.DoesNotContain("tsmodules.", site.Read("plain.html"));
        }
    }

    [TestMethod]
    public async Task DebugSwitch_LoadsReadableModules_FromAnotherOrigin()
    {
        using var site = Esm(Files);
        await using var cdn = await StaticServer.Start(site.Output);
        await using var pages = await StaticServer.Start(site.Output);
        site.Build(TestSite.Release with { DebugScripts = true, Integrity = true, BaseUrl = cdn.Url });
        foreach (var query in new[] { "", "?debug" })
        {
            cdn.Requests.Clear();
            await using var browser = await Browser.Open(pages.Url + "a/b/page.html" + query);
            await browser.AssertLogs("global", "core late 1");
            var scripts = cdn.Requests.Where(path => path.StartsWith("modules/", StringComparison.Ordinal)).ToList();
            Assert.HasCount(7, scripts);
            Assert.IsTrue(scripts.TrueForAll(path => path.EndsWith(".min.js", StringComparison.Ordinal) == (query == "")), string.Join(' ', scripts));
        }
        Assert.AreEqual("a/b/page.html", pages.Requests.Distinct().Single());
    }

    [TestMethod]
    public async Task FailedFetch_RejectsWithItsUrl_AndTheNextCallTriesAgain()
    {
        using var site = Esm(Files);
        foreach (var (options, failing) in new[] { (TestSite.Debug, "modules/Late/name."), (TestSite.Release, "modules/Late/index."), (TestSite.Release, "modules/Late/module.") })
        {
            site.Build(options);
            await using var server = await StaticServer.Start(site.Output);
            server.Intercept = (path, context) => Task.FromResult(path.StartsWith(failing, StringComparison.Ordinal) && (context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable) > 0);
            await using var browser = await Browser.Open(server.Url + "index.html#wait");
            await browser.Page.EvaluateAsync("late().then(late)");
            server.Intercept = null;
            await browser.Page.EvaluateAsync("late()");
            await browser.WaitForLogs(4);
            var failure = "Cannot load " + server.Url + site.Files().Keys.First(path => path.StartsWith(failing, StringComparison.Ordinal));
            Assert.AreEqual($"global|{failure}|{failure}|core late 1", string.Join('|', browser.Logs));
        }
    }

    [TestMethod]
    public void Release_IsMinifiedAndMapped_HeldToItsBudget_AndAnEditRenamesOneModule()
    {
        using var site = Esm(Files);
        var options = TestSite.Release with { SourceMaps = true };
        List<string> Names() => [.. site.Files().Keys.Where(path => path.StartsWith("modules/", StringComparison.Ordinal) && path.EndsWith(".js", StringComparison.Ordinal))];
        site.Build(options);
        var before = Names();
        site.Write("--- modules/Core/index.ts\nexport * from \"./é #1\";\nexport function fail(reason: string) {\n    throw new Error(reason);\n}");
        site.Build(options);

        var renamed = Names().Except(before).Single();
        Assert.MatchesRegex(@"^modules/Core/index\.\w{10}\.min\.js$", renamed);
        var code = site.Read(renamed);
        Assert.Contains("export function fail(", code);
        Assert.DoesNotContain("reason", code);
        var place = Command.Run(NpmPackages.Path("."), "node", "-e", """
            const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
            const { source, line, column } = originalPositionFor(new TraceMap(require("fs").readFileSync(process.argv[1], "utf8")), { line: 1, column: +process.argv[2] });
            console.log([source, line, column].join());
            """, Path.Join(site.Output, renamed + ".map"), $"{code.IndexOf("throw", StringComparison.Ordinal)}");
        Assert.AreEqual("index.ts,3,4", place.Output.Trim());

        site.Write("--- modules/Core/module.json\n{ \"budget\": \"100 B\" }");
        Assert.Contains("Core/module.json(1,13): error", site.Log(site.Run(options)));
    }

    [TestMethod]
    public async Task PagesOwnScript_KeepsTheGlobalsThatCanBeReady_AndIsToldOfTheOthers()
    {
        using var site = Esm("""
            --- pages/index.sbnhtml
            <!doctype html>{{ scripts "App" }}
            <script>console.log(Plain.word); addEventListener("load", () => console.log(App.word, started));</script>
            --- modules/Core/main.ts
            (window as any).started = true;
            export {};
            --- modules/Plain/global.ts
            namespace Plain { export const word = "plain"; }
            --- modules/App/module.json
            { "dependencies": ["Core", "Plain"] }
            --- modules/App/global.ts
            namespace App { export const word = "app"; }
            """);
        await site.AssertLogs("plain", "app true");
        site.Write("""
            --- public/start.js
            (function () { window.started.toString(); })();
            --- pages/index.sbnhtml
            <!doctype html>{{ scripts "App" }}
            <script>console.log(App.word);</script>
            <script src="start.js"></script>
            <script type="module">console.log(App.word);</script><script defer src="start.js"></script>
            """);
        site.AssertErrors("index.sbnhtml(2,1): error TSM2130: This script uses 'App'", "index.sbnhtml(3,1): error TSM2130: This script uses 'started'");
    }
}
