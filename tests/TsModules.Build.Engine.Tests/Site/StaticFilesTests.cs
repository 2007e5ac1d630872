using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Tests.Site;

[TestClass]
public sealed class StaticFilesTests
{
    [TestMethod]
    [DataRow("public/robots.txt", "robots.txt")]
    [DataRow("Public/.well-known/security.txt", ".well-known/security.txt")]
    [DataRow("content/a b#%;é.png", "content/a b#%;é.png")]
    [DataRow("Scripts/lib.js", "Scripts/lib.js")]
    [DataRow("VIEWS/row.html", "VIEWS/row.html")]
    [DataRow("pages/help/plain.html", "help/plain.html")]
    [DataRow("modules/Sales/views/row.html", "modules/Sales/views/row.html")]
    public void Collect_PublishesFile(string file, string path)
    {
        using var site = WithModule((file, "x"));
        Assert.AreEqual(path, Paths(site));
        Assert.AreEqual("", site.Log);
    }

    [TestMethod]
    public void Collect_LeavesOutSourcesSecretsAndLeftovers()
    {
        string[] files =
        [
            "appsettings.json", "data/menu.json", "pages/index.sbnhtml", "pages/_part.html", "public/.env", "public/.git/config", "public/node_modules/a.js",
            "scripts/a.ts", "scripts/a.js", "scripts/a.js.map", "scripts/b.d.ts", "scripts/tsconfig.base.json", "Views/Web.config", "Views/Home.cshtml",
            "Content/a.png~", "Content/a.css.bak", "Content/Thumbs.db", "modules/Sales/module.json", "modules/Sales/a.js", "modules/Sales/a.css", "modules/Other/a.html",
        ];
        using var site = WithModule([.. files.Select(file => (file, "x"))]);
        Assert.AreEqual("", Paths(site));
    }

    [TestMethod]
    [DataRow("lib/b.js", "lib/b.js")]
    [DataRow(@"lib\deep\", "lib/deep/a.js")]
    [DataRow("", "vendor/a.js")]
    [DataRow("../a.js", "")]
    [DataRow("/etc/a.js", "")]
    [DataRow(@"C:\a.js", "")]
    [DataRow(".tsmodules-kept", "")]
    public void Collect_PlacesAssetInsideTheSiteOrRefuses(string target, string path)
    {
        using var site = new SiteFixture(("vendor/a.js", "x"));
        site.Projects[0] = site.Projects[0] with { Assets = [new(site["vendor/a.js"], target)] };
        Assert.AreEqual(path, Paths(site));
        Assert.AreEqual(path.Length == 0 ? "TSM5005" : "", site.Codes);
    }

    [TestMethod]
    public void Collect_RefusesAssetOutsideItsPackage()
    {
        using var site = new SiteFixture(("../Pack/a.txt", "x"), ("secret.txt", "x"));
        site.Projects.Add(new("Pack", site["../Pack"], []) { PackageRoot = site["../Pack"], Assets = [new(site["secret.txt"], "a.txt")] });
        Assert.AreEqual("", Paths(site));
        Assert.AreEqual("TSM5007", site.Codes);
    }

    [TestMethod]
    [DataRow("Content/real.txt", "")]
    [DataRow("../outside.txt", "TSM1007")]
    [DataRow("missing.txt", "TSM1007")]
    [DataRow("appsettings.json", "TSM5008")]
    [DataRow("Content/.env", "TSM5008")]
    public void Collect_FollowsLinkOnlyToPublishedFile(string target, string codes)
    {
        using var site = new SiteFixture(("Content/real.txt", "x"), ("../outside.txt", "x"), ("appsettings.json", "x"), ("Content/.env", "x"));
        site.Link("public/link.txt", target);
        Assert.AreEqual(codes.Length == 0, Paths(site).Contains("link.txt", StringComparison.Ordinal));
        Assert.AreEqual(codes, site.Codes);
    }

    [TestMethod]
    public void Collect_NamesBothUnrelatedProjectsUntilTheSiteDecides()
    {
        using var site = new SiteFixture(("../A/Content/logo.svg", "a"), ("../B/content/Logo.svg", "b"), ("../A/fonts/same.ttf", "x"), ("../B/fonts/same.ttf", "x"));
        site.Projects.AddRange([new("A", site["../A"], []), new("B", site["../B"], [])]);
        site.Collect();
        Assert.AreEqual("TSM5001", site.Codes);
        Assert.Contains("'B' and 'A'", site.Log);

        var own = site.Write("Content/logo.svg", "site");
        Assert.AreEqual(own, site.Collect()[SitePath.Parse("Content/logo.svg")].File.Origin);
        Assert.AreEqual("", site.Log);
    }

    [TestMethod]
    [DataRow("public/Content/a.txt", "TSM5002")]
    [DataRow("public/Content/A.txt", "TSM5003")]
    [DataRow("public/Content/a.txt/b.txt", "TSM5004")]
    public void Content_ReportsTwoFilesInOnePlace(string other, string code)
    {
        using var site = new SiteFixture(("Content/a.txt", "1"), (other, "2"));
        var context = site.Start();
        _ = new SiteContent(site.Collect(context), context.Diagnostics);
        Assert.AreEqual(code, site.Codes);
    }

    [TestMethod]
    [DataRow("dist", true)]
    [DataRow("../www", true)]
    [DataRow("public2", true)]
    [DataRow(".", false)]
    [DataRow("..", false)]
    [DataRow("PUBLIC/site", false)]
    [DataRow("modules/out", false)]
    [DataRow("alias/site", false)]
    public void Check_RefusesOutputThatOverlapsInputs(string output, bool isAllowed)
    {
        using var site = new SiteFixture(("Content/a.txt", "x"));
        site.Link("alias", "Content");
        Assert.AreEqual(isAllowed, OutputFolder.Check(site.Request with { OutputDirectory = site[output] }, [], site.Start().Diagnostics));
        Assert.AreEqual(isAllowed ? "" : "TSM5101", site.Codes);
    }

    private static SiteFixture WithModule(params (string, string)[] files)
    {
        var site = new SiteFixture(files);
        site.Modules.Add(new(site.Projects[0], Directory.CreateDirectory(site["modules/Sales"]).FullName, "modules/Sales/"));
        return site;
    }

    private static string Paths(SiteFixture site) => string.Join(' ', site.Collect().Keys.Order());
}
