using Microsoft.Playwright;

namespace TsModules.Build.Package.Tests;

/// <summary>A browser stays on a page of <c>dotnet run</c> while the sources change.</summary>
[TestClass]
public sealed class LiveReloadTests
{
    private const string Margin = "getComputedStyle(document.body).marginTop";

    [TestMethod]
    public async Task Run_AnEditAnErrorAndItsFix_ArriveLive()
    {
        using var workspace = new Workspace();
        workspace.Project("Lib", "<PropertyGroup><NoWarn>TS2345</NoWarn></PropertyGroup>");
        workspace.Write("Lib/modules/Core/old.ts", "var tolerated = parseInt(1);");
        workspace.AddCore("Lib");
        workspace.Project("Site", Workspace.References("Lib"));
        workspace.Write("Site/modules/App/module.json", """{ "dependencies": ["Core"], "styles": ["app.css"] }""");
        workspace.Write("Site/modules/App/app.css", "body { margin: 1px }");
        workspace.Write("Site/modules/App/code.ts", "document.title = new Shop.Core.Entity('cart').greet();");
        workspace.Write("Site/pages/index.sbnhtml", """
            <!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'self'; img-src data:"><link rel="icon" href="data:,">
            {{ styles "App" }}<body>{{ scripts "App" }}</body>
            """);
        using var site = await RunningSite.Start(workspace, "Site", "--", "--urls", "http://127.0.0.1:0");
        await using var browser = await Browser.Open(site.Url);
        var overlay = browser.Page.Locator("tsmodules-errors dialog");
        await Until(site, browser, $"document.title == '{Shop.Greeting}'");

        workspace.Write("Lib/modules/Core/code.ts", workspace.Read("Lib/modules/Core/code.ts").Replace("Hello", "Howdy", StringComparison.Ordinal));
        await Until(site, browser, "document.title == 'Howdy, cart'");

        await browser.Page.EvaluateAsync("window.notReloaded = true");
        workspace.Write("Site/modules/App/app.css", "body { margin: 2px }");
        await Until(site, browser, $"{Margin} == '2px' && document.styleSheets.length == 1");

        var core = workspace.Read("Lib/modules/Core/code.ts");
        workspace.Write("Lib/modules/Core/code.ts", core + "\nvar size: number = '<b>large</b>';");
        await site.Command.Until(() => overlay.IsVisibleAsync());
        var shown = await overlay.InnerTextAsync();
        foreach (var part in new[] { "with 1 error", "Lib/modules/Core/code.ts(2,5)", "TS2322", "'<b>large</b>'" })
            Assert.Contains(part, shown);
        await site.Command.TextAfter($"{workspace["Lib/modules/Core/code.ts"]}(2,5): error TS2322");

        workspace.Write("Lib/modules/Core/code.ts", core);
        await site.Command.Until(() => overlay.IsHiddenAsync());
        Assert.IsTrue(await browser.Page.EvaluateAsync<bool>("window.notReloaded === true"), "Neither the style nor the undone error changed a script.");

        workspace.Module("Lib", "Extra", "var extra = 'from a new module';");
        workspace.Write("Site/modules/App/sub/new.ts", "var fromNewFile = extra;");
        await site.Command.Until(() => overlay.IsVisibleAsync());
        workspace.Write("Site/modules/App/module.json", """{ "dependencies": ["Core", "Extra"] }""");
        await Until(site, browser, "window.fromNewFile == 'from a new module'");
        Assert.IsFalse(await overlay.IsVisibleAsync());
        Assert.IsEmpty(browser.Failures.Where(failure => failure.Contains("Content Security Policy", StringComparison.Ordinal)));
    }

    [TestMethod]
    public async Task Run_WithASassStep_RunsItAtTheStartAndAfterAnEdit()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site", $"""
            <PropertyGroup><TsModulesBuildDependsOn>$(TsModulesBuildDependsOn);CompileSass</TsModulesBuildDependsOn></PropertyGroup>
            <ItemGroup><Sass Include="modules/**/*.scss" /></ItemGroup>
            <Target Name="CompileSass" Inputs="@(Sass)" Outputs="@(Sass->'%(RelativeDir)%(Filename).css')">
              <Exec Command='"{Command.Find("node")}" "{NpmPackages.Path("sass/sass.js")}" --no-source-map "%(Sass.Identity)" "%(Sass.RelativeDir)%(Sass.Filename).css"' />
            </Target>
            """);
        workspace.Write("Site/modules/App/module.json", """{ "dependencies": ["Core"], "styles": ["theme.css"] }""");
        workspace.Write("Site/modules/App/theme.scss", "$gap: 7px; body { margin: { top: $gap * 2 } }");
        using var site = await RunningSite.Start(workspace, "Site", "--", "--urls", "http://127.0.0.1:0");
        await using var browser = await Browser.Open(site.Url);
        Assert.AreEqual("14px", await browser.Page.EvaluateAsync<string>(Margin));

        workspace.Write("Site/modules/App/theme.scss", "$gap: 7px; body { margin: { top: $gap * 3 } }");

        await Until(site, browser, $"{Margin} == '21px'");
        CollectionAssert.AreEqual(new[] { Shop.Greeting }, browser.Logs, "The page was reloaded.");
    }

    private static Task Until(RunningSite site, Browser browser, string condition) => site.Command.Until(async () =>
    {
        try
        {
            return await browser.Page.EvaluateAsync<bool>(condition);
        }
        catch (PlaywrightException)
        {
            return false; // The page is being reloaded.
        }
    });
}
