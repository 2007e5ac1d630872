using static Microsoft.Playwright.Assertions;

namespace TsModules.Build.Package.Tests.Samples;

[TestClass]
public sealed class MessagesTests
{
    [TestMethod]
    public async Task Run_LoadsScreensThatTalkThroughEvents()
    {
        using var workspace = Sample.Copy("Messages");
        workspace.Dotnet("build", "Messages");
        using var host = workspace.StartHost("run", "--no-build", "--project", "Messages", "--");
        await ReadAndDeleteMail(await host.Url(), bundled: false);
    }

    [TestMethod]
    public async Task Publish_LoadsScreensThatTalkThroughEvents()
    {
        using var workspace = Sample.Copy("Messages");
        workspace.Dotnet("publish", "Messages", "-o", "published");
        using var host = workspace.StartHost("published/Messages.dll", "--contentRoot", workspace["published"]);
        await ReadAndDeleteMail(await host.Url(), bundled: true);
    }

    private static async Task ReadAndDeleteMail(string url, bool bundled)
    {
        await using var browser = await Browser.Open(url);
        var page = browser.Page;
        var (cards, unread) = (page.Locator(".cards strong"), page.Locator(".badge"));
        await Expect(cards).ToHaveTextAsync(["The nightly build is green", "Colours for the Q&A page", "The lift is serviced tomorrow"]);
        await Expect(unread).ToHaveTextAsync("4");
        Assert.IsEmpty(await page.FetchedScripts("Inbox"));

        await page.Button("Colours").ClickAsync();
        await Expect(page.Locator("article h2")).ToHaveTextAsync("Colours for the Q&A page");
        await Expect(page.Locator(".list button")).ToHaveCountAsync(7);
        await Expect(page.Locator(".panes")).ToHaveCSSAsync("display", "grid");
        await Expect(unread).ToHaveTextAsync("3");
        await page.AssertFetched("Inbox", bundled, "screen.js");

        await page.Link("Latest").ClickAsync();
        await Expect(page.Locator(".cards .read strong")).ToHaveTextAsync("Colours for the Q&A page");

        await page.Button("nightly").ClickAsync();
        await page.Button("Mark as unread").ClickAsync();
        await Expect(page.Button("Mark as read")).ToBeVisibleAsync();
        await page.Button("Delete").ClickAsync();
        await Expect(page.Locator(".list button")).ToHaveCountAsync(6);
        await Expect(unread).ToHaveTextAsync("2");
        await page.Link("Latest").ClickAsync();
        await Expect(cards).ToHaveTextAsync(["Colours for the Q&A page", "The lift is serviced tomorrow", "Your keyboard is on its way"]);
        browser.AssertNothingFailed();
    }
}
