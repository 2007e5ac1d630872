using TsModules.Build.Engine.Pages;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Tests.Site;

[TestClass]
public sealed class LinkCheckerTests
{
    [TestMethod]
    [DataRow("<img src='../Content/a%20b.png?v=1#x'><a href=a.html>x</a><img src=\"/Content/a b.png\">", "")]
    [DataRow("<a href='orders/7'><a href='v1.2'><a href='#a.b'><a href='mailto:a@b.c'><img src='//cdn/a.png'><img src='Get.ashx'><a href='../../other.html'>", "")]
    [DataRow("<!-- <img src=no.png> --><script>'<img src=no.png>'</script><img ng-src=no.png alt='<img src=no.png>' src='{%{{{x}}}%}.png'>", "")]
    [DataRow("<base href='../'><img src='Content/a%20b.png'>", "")]
    [DataRow("<base href='/app/'><img src='no.png'>", "")]
    [DataRow("<IMG\nSRC = no.png>", "TSM5201")]
    [DataRow("<a href='/no.html'><img src='../../a.png'>", "TSM5201 TSM5201")]
    [DataRow("<img srcset='../Content/a%20b.png 1x, no.png 2x'>", "TSM5201")]
    [DataRow("<p style='background:url(&quot;no.png&quot;)'><style>@import 'no.css';</style>", "TSM5201 TSM5201")]
    [DataRow("<img src='../content/a%20b.png'>", "TSM5202")]
    public void Check_WarnsOfAPagesMissingFiles(string html, string codes)
    {
        using var site = new SiteFixture(("pages/help/a.sbnhtml", html), ("Content/a b.png", ""));
        Check(site);
        Assert.AreEqual(codes, site.Codes, site.Log);
    }

    [TestMethod]
    public void Check_WarnsOnceAtTheLayoutsLine()
    {
        const string Page = "{{ layout = '_layout' }}";
        using var site = new SiteFixture(("pages/a.sbnhtml", Page), ("pages/b.sbnhtml", Page), ("pages/_layout.sbnhtml", "\n<img src='Content/lgoo.png'>"), ("Content/logo.png", ""));
        Check(site);
        Assert.AreEqual("TSM5201", site.Codes);
        Assert.StartsWith("pages/_layout.sbnhtml(2,11)", site.Log);
        Assert.Contains("Did you mean 'Content/logo.png'?", site.Log);
    }

    [TestMethod]
    public void Check_ReadsStaticSheetsAndPagesButNotViews()
    {
        using var site = new SiteFixture(
            ("Content/site.css", "a {}\r\nb { background: url(Logo.png) }"), ("Content/logo.png", ""), ("Views/row.html", "<img src=no.png>"),
            ("Views/Index.html", "<html><img src=Content/logo.png>\n<img src=no.png>"));
        for (var build = 0; build < 2; build++)
        {
            Check(site);
            Assert.MatchesRegex(@"^Content/site.css\(2,17\): warning TSM5202.*\nViews/Index.html\(2,10\): warning TSM5201.*$", site.Log);
        }
    }

    [TestMethod]
    public void Read_OfRandomText_GivesPlacesInsideIt()
    {
        var random = new Random(3);
        string[] parts = ["<", ">", "<img", "<style", "<script", "</", "<!--", "-->", " src", " style", " srcset", "=", "'", "\"", " ", "/", "a", "url(", "&#", "\n"];
        var count = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var html = "<img" + string.Concat(random.GetItems(parts, random.Next(12)));
            var links = HtmlLinks.Read(html, _ => []);
            Assert.IsTrue(links.TrueForAll(link => link.Offset <= html.Length), html);
            count += links.Count;
        }
        Assert.IsGreaterThan(100, count);
    }

    private static void Check(SiteFixture site)
    {
        var context = site.Start();
        var content = new SiteContent(site.Collect(context), context.Diagnostics);
        foreach (var page in PageRenderer.Render(site.Projects[0], [], _ => null, [], context))
            content.Add(SiteFile.Of(page.Path, page.Template, page.Html));
        LinkChecker.Check(content, context);
    }
}
