using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace TsModules.Build.Testing;

/// <summary>One tab of a headless Chromium that all tests share. CHROMIUM names the program if it is not on PATH.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private static readonly Lazy<Task<IBrowser>> Chromium = new(async () => await (await Playwright.CreateAsync()).Chromium.LaunchAsync(new()
    {
        ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? Command.Find("chromium", "chromium-browser", "google-chrome", "chrome"),
        Args = ["--disable-gpu", "--disable-quic"],
    }));

    private Browser(IPage page)
    {
        Page = page;
        page.Console += (_, message) => (message.Type == "error" ? Failures : Logs).Enqueue(message.Text);
        page.PageError += (_, error) => Failures.Enqueue(error);
        page.RequestFailed += (_, request) => Failures.Enqueue($"{request.Url}: {request.Failure}");
        page.Response += (_, response) =>
        {
            if (response.Status >= 400)
                Failures.Enqueue($"{response.Url}: {response.Status}");
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Logs { get; } = new();

    /// <summary>Page errors, console errors and failed requests.</summary>
    public ConcurrentQueue<string> Failures { get; } = new();

    public static async Task<Browser> Open(string url)
    {
        var browser = new Browser(await (await Chromium.Value).NewPageAsync());
        await browser.Page.GotoAsync(url);
        return browser;
    }

    /// <summary>Asserts that the site's index.html prints exactly these lines, and that nothing fails.</summary>
    public static async Task AssertLogs(string siteFolder, params string[] expected)
    {
        await using var server = await StaticServer.Start(siteFolder);
        await using var browser = await Open(server.Url + "index.html");
        await browser.AssertLogs(expected);
    }

    public async Task AssertLogs(params string[] expected)
    {
        await WaitForLogs(expected.Length, stopOnFailure: true);
        Assert.AreEqual("", string.Join('\n', Failures), $"The page failed after printing: {string.Join('\n', Logs)}");
        Assert.AreEqual(string.Join('\n', expected), string.Join('\n', Logs));
    }

    /// <summary>Waits for this many lines, then a little longer, so that a line too many shows as well.</summary>
    public async Task WaitForLogs(int count, bool stopOnFailure = false)
    {
        for (var waits = 0; Logs.Count < count && (Failures.IsEmpty || !stopOnFailure) && waits < 1000; waits++)
            await Task.Delay(20);
        await Page.EvaluateAsync("() => new Promise(done => setTimeout(done, 50))");
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
