using System.Diagnostics;
using System.Net;

namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class AspNetCoreTests
{
    private static readonly string[] Apis = ["UseStaticFiles", "MapStaticAssets"];

    [TestMethod]
    public async Task Run_ServesTheSitesBytes_AlsoAfterAnEdit()
    {
        using var workspace = WebProject();
        workspace.Variables["ASPNETCORE_ENVIRONMENT"] = "Development";

        await AssertServes(workspace["Web/bin/Debug/net10.0/site"], workspace.StartInfo("run", "--project", "Web", "--", Apis[0]));

        workspace.Write("Lib/modules/Core/more.ts", "var more = 1;");
        workspace.Write("Lib/Content/core.txt", "edited");
        File.Delete(workspace["Web/public/menu.json"]);
        await AssertServes(workspace["Web/bin/Debug/net10.0/site"], workspace.StartInfo("run", "--project", "Web", "--no-restore", "--", Apis[1]));
        Assert.AreEqual("edited", workspace.Read("Web/bin/Debug/net10.0/site/Content/core.txt"));
    }

    [TestMethod]
    public async Task Publish_TheVeryFirstTime_PutsTheSiteInWwwrootAndLeaksNothing()
    {
        using var workspace = WebProject("<PropertyGroup><TsModulesCompress>true</TsModulesCompress></PropertyGroup>");

        workspace.Dotnet("publish", "Web", "-o", "out");

        foreach (var api in Apis)
        {
            var start = workspace.StartInfo("Web.dll", api);
            start.WorkingDirectory = workspace["out"];
            await AssertServes(workspace["Web/bin/Release/net10.0/site"], start);
        }
        workspace.AssertHasShop("out/wwwroot");
        CollectionAssert.AreEquivalent(new[] { "wwwroot" }, Directory.GetDirectories(workspace["out"]).Select(Path.GetFileName).ToList());
        Assert.IsFalse(Snapshot.Names(workspace["out"]).Any(name => Path.GetFileName(name) is "module.json" or "tsconfig.json" or "package.json"));
        Assert.IsTrue(File.Exists(workspace["out/appsettings.json"]));

        workspace.Dotnet("publish", "Web", "--no-build", "-o", "again");
        Assert.AreEqual(Snapshot.Bytes(workspace["out/wwwroot"]), Snapshot.Bytes(workspace["again/wwwroot"]));
    }

    [TestMethod]
    public void Publish_ASiteWrittenIntoWwwroot_HoldsNoOldBundle()
    {
        using var workspace = WebProject("<PropertyGroup><TsModulesOutputPath>wwwroot/app</TsModulesOutputPath></PropertyGroup>");
        workspace.Write("Web/public/a;b%20#[c].txt", "too odd for the SDK");
        Assert.Contains("warning TSM5504", Workspace.Problems(workspace.Run("build", "Web").Succeeded().Output).Single());

        workspace.Dotnet("publish", "Web", "--no-restore", "-o", "out", "-p:NoWarn=TSM5504");

        workspace.AssertHasShop("out/wwwroot/app");
        CollectionAssert.AreEqual(Snapshot.Names(workspace["Web/wwwroot"]), Snapshot.Names(workspace["out/wwwroot"]).Where(name => !IsTwin(name)).ToList());
    }

    private static Workspace WebProject(string body = "")
    {
        var workspace = new Workspace();
        workspace.Project("Lib");
        workspace.AddCore("Lib");
        workspace.Project("Web", Workspace.References("Lib") + body, "Microsoft.NET.Sdk.Web");
        workspace.AddApp("Web");
        workspace.Write("Web/Program.cs", """
            using Microsoft.AspNetCore.Builder;
            var app = WebApplication.Create();
            if (args[0] == "MapStaticAssets") app.MapStaticAssets(); else app.UseStaticFiles();
            app.Run("http://127.0.0.1:0");
            """);
        foreach (var file in new[] { "appsettings.json", "tsconfig.json", "package.json", "data/menu.json", "public/menu.json", "modules/App/tsconfig.json", "modules/App/texts.json" })
            workspace.Write($"Web/{file}", "{}");
        workspace.Write("Web/public/a é#50%.txt", new string('x', 5000));
        workspace.Write("Web/wwwroot/own.txt", "the user's own");
        return workspace;
    }

    private static bool IsTwin(string name) => Path.GetExtension(name) is ".gz" or ".br";

    private static async Task AssertServes(string site, ProcessStartInfo start)
    {
        using var server = new RunningCommand(start);
        var url = await server.TextAfter("Now listening on: ");
        Assert.IsEmpty(Workspace.Problems(server.Output), server.Output);
        foreach (var compression in new[] { DecompressionMethods.None, DecompressionMethods.All })
        {
            using var client = new HttpClient(new HttpClientHandler { AutomaticDecompression = compression, UseProxy = false });
            Assert.AreEqual("the user's own", await client.GetStringAsync($"{url}/own.txt"));
            foreach (var name in Snapshot.Names(site).Where(name => !IsTwin(name)))
            {
                using var response = await client.GetAsync($"{url}/{string.Join('/', name.Split('/').Select(Uri.EscapeDataString))}");
                CollectionAssert.AreEqual(await File.ReadAllBytesAsync(Path.Join(site, name)), await response.Content.ReadAsByteArrayAsync(), $"{name}: {response.StatusCode}");
            }
        }
        await using var browser = await Browser.Open($"{url}/index.html");
        await browser.WaitForLogs(1);
        Assert.AreEqual(Shop.Greeting, browser.Logs.Single());
    }
}
