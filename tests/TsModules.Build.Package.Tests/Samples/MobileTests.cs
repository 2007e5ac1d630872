using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace TsModules.Build.Package.Tests.Samples;

[TestClass]
public sealed class MobileTests
{
    [TestMethod]
    public async Task Build_WritesAFolderThatRunsWithAndWithoutAServer()
    {
        using var workspace = Sample.Copy("Mobile");
        await using var server = await StaticServer.Start(workspace["Mobile/www"]);

        async Task BuildAndUse(string configuration)
        {
            workspace.Dotnet("build", "Mobile", "-c", configuration);
            await WaterAPlantAndChangeLanguage(server.Url + "index.html", bundled: configuration == "Release");
            await WaterAPlantAndChangeLanguage(new Uri(workspace["Mobile/www/index.html"]).AbsoluteUri, bundled: null);
        }

        await BuildAndUse("Debug");
        await EditASassPartialAsTheServerStarts(workspace);

        // Both configurations write to www/, so the second must also clear the first away.
        await BuildAndUse("Release");
        Assert.IsEmpty(Snapshot.Names(workspace["Mobile/www"]).Where(name => name.EndsWith("/main.js", StringComparison.Ordinal) || name.EndsWith(".scss", StringComparison.Ordinal)));
    }

    private static async Task EditASassPartialAsTheServerStarts(Workspace workspace)
    {
        using var site = await RunningSite.Start(workspace, "Mobile", "--no-build", "--", "--urls", "http://127.0.0.1:0");
        File.AppendAllText(workspace["Mobile/modules/App/_theme.scss"], "$dry: #123456;");
        await site.UntilServes("/modules/Plants/plants.css", "#123456");
    }

    private static async Task WaterAPlantAndChangeLanguage(string url, bool? bundled)
    {
        await using var browser = await Browser.Open(url);
        var page = browser.Page;
        var (menu, basil) = (page.Locator("nav span:visible"), page.Locator(".plant").First);
        await Expect(basil).ToBeVisibleAsync();
        if (bundled is not null)
            await page.AssertFetched("App", bundled.Value, "dateBinding.js");

        await page.Clock.SetFixedTimeAsync("2027-03-15T12:00:00");
        await page.ReloadAsync();
        await Expect(page.Locator("header > *")).ToHaveTextAsync(["Monday, March 15", "My plants", "To water today: 2"]);
        await Expect(basil.Locator("button")).ToHaveCSSAsync("background-color", "rgb(28, 111, 196)");
        await basil.Locator("button").ClickAsync();
        await Expect(basil).ToContainTextAsync("Next watering in 2 days");
        await Expect(menu).ToHaveTextAsync(["Plants", "Settings"]);

        await page.Link("Settings").ClickAsync();
        await page.GetByLabel("Français").ClickAsync();
        await Expect(page.Locator("time")).ToHaveTextAsync("15 mars 2027");
        await page.GetByLabel("Deutsch").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Einstellungen");
        await Expect(menu).ToHaveTextAsync(["Pflanzen", "Einstellungen"]);

        await page.Link("Pflanzen").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Heute zu gießen: 1");
        await Expect(basil).ToContainTextAsync("Wieder gießen in 2 Tagen");
        browser.AssertNothingFailed();
    }
}
