using System.Net;
using System.Net.Http.Json;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace TsModules.Build.Package.Tests.Samples;

[TestClass]
public sealed class AppXTests
{
    private const string Project = "AppX/AppX.Front.Host";

    [TestMethod]
    public async Task Run_ServesTheSiteAndItsApi()
    {
        using var workspace = Sample.Copy("AppX");
        workspace.Dotnet("build", Project);
        using var host = workspace.StartHost("run", "--no-build", "--project", Project, "--");

        await UseTheApplication(await host.Url(), bundled: false);

        using var client = new HttpClient { BaseAddress = new(await host.Url()) };
        Assert.AreEqual("""[{"name":"Pendant lamp","category":"Lighting","unitPrice":139.00,"unitsInStock":9,"id":14}]""", await client.GetStringAsync("api/products?orderBy=unitsInStock&take=1"));
        Assert.AreEqual(HttpStatusCode.BadRequest, (await client.GetAsync("api/products?orderBy=colour")).StatusCode);
        Assert.AreEqual(HttpStatusCode.BadRequest, (await client.PostAsJsonAsync("api/customers", new { company = "No contact" })).StatusCode);
        Assert.AreEqual(HttpStatusCode.BadRequest, (await client.PostAsJsonAsync("api/products", new { name = " ", category = "", unitPrice = 1, unitsInStock = 1 })).StatusCode);
        Assert.AreEqual(HttpStatusCode.NotFound, (await client.DeleteAsync("api/products/999")).StatusCode);
    }

    [TestMethod]
    public async Task Publish_ServesBundlesAndWithDebugTheSources()
    {
        using var workspace = Sample.Copy("AppX");
        workspace.Dotnet("publish", Project, "-o", "published");

        // From another folder, as a service manager starts it.
        using var host = workspace.StartHost("published/AppX.Front.Host.dll");

        await UseTheApplication(await host.Url(), bundled: true);
        await UseTheApplication(await host.Url() + "?debug", bundled: false);
    }

    private static async Task UseTheApplication(string url, bool bundled)
    {
        await using var browser = await Browser.Open(url);
        var page = browser.Page;
        await Expect(page.Locator("h1")).ToHaveTextAsync("Sales desk");
        await page.AssertFetched("Core", bundled, "services/EntityService.js");
        Assert.IsEmpty(await page.FetchedScripts("AppX.Sales"));

        await PageSortAndSearchProducts(page);
        await page.AssertFetched("AppX.Sales", bundled, "models/Product.js");
        await AddEditAndDeleteACustomer(page);
        Assert.AreEqual("2.3.8", await page.EvaluateAsync<string>("requirejs.version"));
        browser.AssertNothingFailed();
    }

    private static async Task PageSortAndSearchProducts(IPage page)
    {
        var (names, status) = (page.Locator("td a"), page.GetByRole(AriaRole.Status));
        await page.Link("Products").ClickAsync();
        await Expect(status).ToHaveTextAsync("18 found, page 1 of 3");
        await Expect(page.Locator(".category").First).ToHaveCSSAsync("background-color", "rgb(238, 241, 248)");
        await page.Button("Next").ClickAsync();
        await Expect(names.First).ToHaveTextAsync("Drawer unit");
        await page.Button("Price").ClickAsync();
        await Expect(names.First).ToHaveTextAsync("Archive box");
        await page.Button("Price").ClickAsync();
        await Expect(names.First).ToHaveTextAsync("Conference table");
        await page.GetByLabel("Search").FillAsync("LAMP");
        await Expect(names).ToHaveTextAsync(["Pendant lamp", "Floor lamp", "Desk lamp"]);
        await Expect(status).ToHaveTextAsync("3 found, page 1 of 1");

        await page.Link("Desk lamp").ClickAsync();
        await Expect(page.GetByLabel("In stock")).ToHaveValueAsync("108");
        await Expect(page.Locator("datalist option")).ToHaveCountAsync(5);
    }

    private static async Task AddEditAndDeleteACustomer(IPage page)
    {
        await page.Link("Customers").ClickAsync();
        await page.Link("New customer").ClickAsync();
        await page.GetByLabel("Company").FillAsync("A <new> company");
        await page.GetByLabel("Role").FillAsync("Stores");
        await page.GetByLabel("City").FillAsync("Malmö");
        await page.Button("Save").ClickAsync();
        await Expect(page.Locator("tbody tr").First.Locator("td")).ToHaveTextAsync(["A <new> company", "Stores", "Malmö", "€0"]);

        await page.Link("A <new> company").ClickAsync();
        await page.GetByLabel("Country").FillAsync("Sweden");
        await page.Button("Save").ClickAsync();
        await Expect(page.Locator("tbody tr").First).ToContainTextAsync("Malmö, Sweden");

        await page.Link("A <new> company").ClickAsync();
        await page.Button("Delete").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("12 found, page 1 of 2");
    }
}
