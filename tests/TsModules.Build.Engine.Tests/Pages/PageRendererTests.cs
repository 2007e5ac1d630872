using System.Text;
using TsModules.Build.Engine.Tests.Site;

namespace TsModules.Build.Engine.Tests.Pages;

[TestClass]
public sealed class PageRendererTests
{
    [TestMethod]
    public void Render_NestsLayoutsAndPlacesTags()
    {
        using var site = new SiteFixture(
            ("Pages/help/a.sbnhtml", "{{ layout = '_section'; title = 'Q&A'; capture head; styles 'app'; end; capture unused; scripts 'Core'; end }}<p>{{ scripts ['Core'] 'App' }}"),
            ("Pages/help/_section.sbnhtml", "{{ Layout = '_layout' }}<main>{{ content }}</main>"),
            ("Pages/_layout.sbnhtml", "<title>{{ title }}</title>{{ head }}{{ content | string.strip }}{{ include '_parts\\\\row.html' }}{{ scripts 'App' }}"),
            ("Pages/_parts/row.html", "{{ vue }}"),
            ("Pages/_parts/hidden.sbnhtml", "never written"));
        Assert.AreEqual("<title>Q&amp;A</title>[Styles App]<main><p>[Scripts Core,App]</main>{{ vue }}[Scripts App]", site.Render("App", "Core"), site.Log);
    }

    [TestMethod]
    [DataRow("", "../Content/a%20%231.svg#icon ../index.html?a&amp;b ../ help/a.html")]
    [DataRow("https://cdn.example/v1", "https://cdn.example/v1/Content/a%20%231.svg#icon ../index.html?a&amp;b https://cdn.example/v1/ help/a.html")]
    public void Render_WritesUrlsFromThePage(string baseUrl, string html)
    {
        using var site = PageFixture.With("", ("Content/a #1.svg", ""), ("pages/help/a.sbnhtml", "{{ asset `content\\A #1.svg#icon` }} {{ asset '/index.html?a&b' }} {{ page.root }} {{ page.path }}"));
        site.Options = new() { BaseUrl = baseUrl };
        Assert.AreEqual("|" + html, site.Render(), site.Log);
    }

    [TestMethod]
    public void Render_AgainOnlyWhenWhatThePageReadChanges()
    {
        using var site = PageFixture.With("", ("pages/sub/a.sbnhtml", "{{ include '_bold' data.shop.price }}{{ site.x ?? '' }}{{ data.later ?? '' }}{{ asset 'a.png' }}{{ scripts 'app' }}"), ("public/a.png", ""));
        long CacheSize() => new FileInfo(site["obj/cache/cache.bin"]).Length;
        Assert.AreEqual("|<b>1.50</b>../a.png[Scripts App]", site.Render("App"));

        var size = CacheSize();
        site.Write("data/other.json", "not even JSON");
        site.Write("public/a.png", "edited");
        Assert.AreEqual("|<b>1.50</b>../a.png[Scripts App]", site.Render("App", "New"));
        Assert.AreEqual(size, CacheSize());

        site.Write("data/shop.json", """{ "price": 2 }""");
        Assert.AreEqual("|<b>2</b>../a.png[Scripts App]", site.Render("App"));
        site.Write("pages/sub/_bold.sbnhtml", "nearer");
        Assert.AreEqual("|nearer../a.png[Scripts App]", site.Render("App"));
        site.Write("data/later.json", "7");
        Assert.AreEqual("|nearer7../a.png[Scripts App]", site.Render("App"));
        site.Options = new() { Variables = new Dictionary<string, string> { ["x"] = "&" } };
        Assert.AreEqual("|nearer&amp;7../a.png[Scripts App]", site.Render("App"));
        File.Delete(site["public/a.png"]);
        site.Render();
        Assert.AreEqual("TSM4008 TSM4007", site.Codes);
    }

    [TestMethod]
    public void Render_ReportsEveryMistakeOfALayoutOnce()
    {
        using var site = PageFixture.With("{{ layout = '_layout' }}", ("pages/b.sbnhtml", "{{ layout = '_layout' }}"), ("pages/_layout.sbnhtml", "{{ a }}\n{{ b }}"));
        site.Render();
        Assert.AreEqual("TSM4003 TSM4003", site.Codes);
        Assert.Contains("pages/_layout.sbnhtml(2,4)", site.Log);
    }

    [TestMethod]
    public void Render_ReadsFoldersOfData()
    {
        using var site = PageFixture.With("{{ data.main_menu.de.x }} {{ data | object.keys | array.join ',' }}", ("data/Main-Menu/de.json", "{ x: 1 }"));
        site.Render();
        Assert.StartsWith("data/Main-Menu/de.json(1,3): error TSM1005", site.Log);
        site.Write("data/Main-Menu/de.json", "{ \"x\": 1, /* note */ }");
        Assert.AreEqual("1 Main-Menu,shop", site.Render());
        site.Write("data/main-menu.json", "1");
        site.Render();
        Assert.AreEqual("TSM4011", site.Codes);
    }

    [TestMethod]
    [DataRow("pages/_link.sbnhtml", "TSM4005")]
    [DataRow("pages/link.sbnhtml", "TSM4004 TSM5008")]
    public void Render_RefusesALinkToASecret(string link, string codes)
    {
        using var site = PageFixture.With("{{ include '_link' }}", ("appsettings.json", "secret"));
        site.Link(link, "appsettings.json");
        Assert.AreEqual("", site.Render());
        Assert.AreEqual(codes, site.Codes);
    }

    [TestMethod]
    [DataRow(65001, "")]
    [DataRow(1200, "")]
    [DataRow(1201, "")]
    [DataRow(1252, "TSM1003 TSM1003 TSM1003")]
    public void Render_ReadsFilesAsWindowsSavesThem(int codePage, string codes)
    {
        using var site = new SiteFixture();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        foreach (var (path, text) in new[] { ("pages/Index.SBNHTML", "é\r\n{{ include '_größe' }}"), ("pages/_Größe.sbnhtml", "€{{ data.a[0] }}"), ("DATA/A.JSON", "// note\r\n[\"ü\",]") })
            site.Write(path, [.. encoding.Preamble, .. encoding.GetBytes(text)]);
        for (var build = 0; build < 2; build++)
            Assert.AreEqual(("é\n€ü", codes), (site.Render(), site.Codes));
    }
}
