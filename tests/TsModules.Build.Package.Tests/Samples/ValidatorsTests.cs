using static Microsoft.Playwright.Assertions;

namespace TsModules.Build.Package.Tests.Samples;

[TestClass]
public sealed class ValidatorsTests
{
    [TestMethod]
    [DataRow("Debug")]
    [DataRow("Release")]
    public async Task Build_ChecksTheFormWithBothDomains(string configuration)
    {
        using var workspace = Sample.Copy("Validators");
        workspace.Dotnet("build", "Validators", "-c", configuration);
        await using var server = await StaticServer.Start(workspace[$"Validators/bin/{configuration}/net10.0/site"]);
        await using var browser = await Browser.Open(server.Url + "index.html");
        var page = browser.Page;

        await page.FillAsync("#email", "accounts@example");
        await page.FillAsync("#iban", "GB82 WEST 1234 5698 7654 33");
        await page.FillAsync("#bic", "BANK");
        await page.Button("Check").ClickAsync();
        await Expect(page.Locator("small")).ToContainTextAsync(["Fill in", "Enter an address", "not an IBAN", "8 or 11"]);
        await Expect(page.Locator("#company")).ToBeFocusedAsync();
        await Expect(page.Locator("#iban")).ToHaveCSSAsync("border-top-color", "rgb(194, 40, 60)");

        await page.FillAsync("#company", "Q&A <Ltd>");
        await page.FillAsync("#email", "accounts@example.com");
        await page.FillAsync("#iban", "gb82 west 1234 5698 7654 32");
        await page.FillAsync("#bic", "");
        await Expect(page.Locator("[aria-invalid=false]")).ToHaveCountAsync(4);
        await page.Button("Check").ClickAsync();
        await Expect(page.Locator("output")).ToHaveTextAsync("The details of Q&A <Ltd> are valid.");

        await page.AssertFetched("Forms", bundled: configuration == "Release", "Email.js");
        browser.AssertNothingFailed();
    }
}
