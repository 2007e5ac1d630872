using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Tests.Runtime;

[TestClass]
public sealed class LoaderTests
{
    private const string Files = """
        --- pages/deep/page.sbnhtml
        <!doctype html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="script-src 'self'"><body>{{ scripts "Core" }}{{ scripts "App" }}
        <a href="{{ asset "plain.html" }}"></a>
        --- pages/plain.sbnhtml
        <!doctype html>{{ scripts "Core" }}
        --- modules/Core/core.ts
        console.log("core", typeof (window as any).define);
        --- modules/App/module.json
        { "dependencies": ["Core"], "lazy": ["Late"] }
        --- modules/App/main.ts
        export {};
        const locale = "de";
        import("Late").then(late => require(["text!./" + locale + ".html"], text => console.log(late.name, text)));
        --- modules/App/de.html
        Grüße
        --- modules/Late/index.ts
        export const name = "late";
        """;

    [TestMethod]
    public async Task Loader_IsSmall_OnlyWhereNeeded_AndWorksUnderCspAndFromTheDisk()
    {
        using var site = new TestSite(Files);
        foreach (var options in new[] { TestSite.Debug, TestSite.Release })
        {
            site.Build(options);
            var loader = site.Files().Keys.Single(path => path.StartsWith("tsmodules.loader", StringComparison.Ordinal));
            Assert.IsLessThanOrEqualTo(3000, Compression.GzipLength(File.ReadAllBytes(Path.Join(site.Output, loader))));
            Assert.DoesNotContain("tsmodules", site.Read("plain.html"));
            await using var server = await StaticServer.Start(site.Output);
            foreach (var root in new[] { server.Url, new Uri(site.Output + "/").AbsoluteUri })
            {
                await using var browser = await Browser.Open(root + "deep/page.html");
                await browser.AssertLogs("core undefined", "late Grüße");
            }
        }
    }

    [TestMethod]
    [DataRow(null)]
    [DataRow("node_modules/requirejs/require.js")]
    public async Task DebugSwitch_LoadsPerSourceFiles_WithIntegrity(string requireJs)
    {
        using var site = new TestSite(Files).WithPackages();
        site.Build(TestSite.Release with { DebugScripts = true, Integrity = true, RequireJs = requireJs });
        foreach (var (query, wanted, unwanted) in new[] { ("", ".min.js", "Late/index.js"), ("?a=1&debug", "Late/index.js", "module.") })
        {
            await using var server = await StaticServer.Start(site.Output);
            await using var browser = await Browser.Open(server.Url + "deep/page.html" + query);
            await browser.AssertLogs(requireJs is null ? "core undefined" : "core function", "late Grüße");
            var requests = server.Requests.Where(path => path.StartsWith("modules/", StringComparison.Ordinal)).ToList();
            Assert.IsTrue(requests.Exists(path => path.Contains(wanted)) && !requests.Exists(path => path.Contains(unwanted)), string.Join(' ', requests));
            Assert.AreEqual(0, await browser.Page.Locator("script[src]:not([integrity])").CountAsync());
        }
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task BaseUrl_ServesEverythingFromAnotherOrigin(bool bundle)
    {
        using var site = new TestSite(Files.Replace("'self'", "*"));
        await using var cdn = await StaticServer.Start(site.Output);
        await using var pages = await StaticServer.Start(site.Output);
        site.Build((bundle ? TestSite.Release : TestSite.Debug) with { BaseUrl = cdn.Url, Integrity = true });
        await using var browser = await Browser.Open(pages.Url + "deep/page.html");
        await browser.AssertLogs("core undefined", "late Grüße");
        Assert.AreEqual("deep/page.html", pages.Requests.Single());
        Assert.Contains("href=\"../plain.html\"", site.Read("deep/page.html"));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task LazyScripts_AreFetchedTogether(bool bundle)
    {
        using var site = new TestSite("""
            --- modules/App/module.json
            { "lazy": ["B"] }
            --- modules/App/start.ts
            tsModules.load("B");
            --- modules/A/a.ts
            console.log("a");
            --- modules/B/module.json
            { "dependencies": ["A"] }
            --- modules/B/b.ts
            console.log("b");
            """);
        site.Build(bundle ? TestSite.Release : TestSite.Debug);
        await using var server = await StaticServer.Start(site.Output);
        var secondWasAsked = new TaskCompletionSource();
        server.Intercept = async (path, _) =>
        {
            if (path.StartsWith("modules/B/", StringComparison.Ordinal))
                secondWasAsked.TrySetResult();
            else if (path.StartsWith("modules/A/", StringComparison.Ordinal))
                await secondWasAsked.Task;
            return false;
        };
        await using var browser = await Browser.Open(server.Url + "index.html");
        await browser.AssertLogs("a", "b");
        Assert.HasCount(server.Requests.Distinct().Count(), server.Requests);
    }
}
