using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Tests.Site;

[TestClass]
public sealed class SiteWriterTests
{
    private static readonly string[] Before = ["index.html=1", "a/old.js=1", "same.txt=1", "swap=1", "back/x=1", "b/Case.txt=1"];
    private static readonly string[] After = ["index.html=2", "c/new.js=2", "same.txt=1", "swap/x=2", "back=2", "B/case.txt=1"];

    [TestMethod]
    public void Write_WithNoChange_TouchesNothing()
    {
        using var site = new SiteFixture();
        Write(site, Before);
        var steps = 0;
        Assert.HasCount(Before.Length + 1, Write(site, Before, _ => steps++));
        Assert.AreEqual(0, steps);
    }

    [TestMethod]
    public void Write_ReplacesPagesAfterTheirFilesAndDeletesLast()
    {
        using var site = new SiteFixture();
        Write(site, Before);
        Write(site, After, _ => Assert.IsTrue(File.Exists(site[File.ReadAllText(site["dist/index.html"]) == "1" ? "dist/a/old.js" : "dist/c/new.js"])));
        Assert.AreEqual(Clean(After), site.Snapshot());
    }

    [TestMethod]
    public void Write_WhenAnyStepFails_KeepsTheOldSiteAndRecovers()
    {
        var (before, after) = (Clean(Before), Clean(After));
        for (var (step, left) = (0, -1); left < 0; step++)
        {
            using var site = new SiteFixture();
            Write(site, Before);
            left = step;
            if (Write(site, After, _ => ThrowIf(left-- == 0, new IOException("No space left on device"))).Count == 0)
                Assert.AreEqual(("TSM5104", before), (site.Codes, site.Snapshot()), $"Step {step}");
            Write(site, After);
            Assert.AreEqual(after, site.Snapshot(), $"Step {step}");
        }
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Write_AfterAKillAtAnyStep_EqualsACleanBuild(bool hadSite)
    {
        string[] next = ["index.html=3", "same.txt=1", "swap=3"];
        var expected = Clean(next);
        for (var (step, left) = (0, -1); left < 0; step++)
        {
            using var site = new SiteFixture();
            if (hadSite)
                Write(site, Before);
            left = step;
            try
            {
                Write(site, After, _ => ThrowIf(left-- == 0, new TimeoutException()));
            }
            catch (TimeoutException)
            {
                // Nothing in the writer handles this exception, so the disk is as a kill would leave it.
            }
            Write(site, next);
            Assert.AreEqual(expected, site.Snapshot(), $"Step {step}: {site.Log}");
        }
    }

    [TestMethod]
    [DataRow("dist/index.html")]
    [DataRow("dist/index.html/mine.txt")]
    [DataRow("dist/a")]
    public void Write_OverAUsersFile_ChangesNothing(string file)
    {
        using var site = new SiteFixture((file, "mine"));
        var before = site.Snapshot();
        Assert.IsEmpty(Write(site, Before));
        Assert.AreEqual("TSM5102", site.Codes);
        Assert.AreEqual(before, site.Snapshot());
    }

    [TestMethod]
    public void Write_ThroughALink_IsRefused()
    {
        using var site = new SiteFixture(("elsewhere/keep.txt", "mine"));
        site.Link("dist/a", "elsewhere");
        Write(site, Before);
        Assert.AreEqual("TSM5103", site.Codes);
        Assert.HasCount(1, Directory.GetFiles(site["elsewhere"]));
    }

    [TestMethod]
    public void Write_WhenASourceChanges_KeepsTheSite()
    {
        using var site = new SiteFixture(("public/a.txt", "1"));
        Write(site, Before);
        var context = site.Start();
        var files = new SiteContent(site.Collect(context), context.Diagnostics).Files;
        site.Write("public/a.txt", "2");
        SiteWriter.Write(site.Request, files, context);
        Assert.AreEqual("TSM5105", site.Codes);
        Assert.AreEqual(Clean(Before), site.Snapshot());
    }

    [TestMethod]
    public void Write_RestoresAnEditedFileOfOurs()
    {
        using var site = new SiteFixture();
        Write(site, Before);
        site.Write("dist/index.html", "edited");
        Write(site, Before);
        Assert.AreEqual(Clean(Before), site.Snapshot());
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Clean_LeavesExactlyTheUsersFiles(bool objDeleted)
    {
        using var site = new SiteFixture(("dist/CNAME", "mine"), ("dist/a/mine.txt", "mine"), ("dist/same.txt", "1"));
        var before = site.Snapshot();
        Write(site, Before);
        if (objDeleted)
            Directory.Delete(site.Request.StateDirectory, recursive: true);
        Write(site, After);
        SiteWriter.Clean(site.Output, site.Request.StateDirectory, site.Start().Diagnostics);
        Assert.AreEqual(before, site.Snapshot());
    }

    [TestMethod]
    public void Clean_IgnoresManifestPathsThatLeaveTheSite()
    {
        using var site = new SiteFixture(("outside/a.txt", "mine"));
        var hash = JsonText.Quote(ContentHash.Of("mine"u8));
        site.Link("dist/link", "outside");
        site.Write("dist/" + SiteRecord.Manifest, JsonText.Object([("files", JsonText.Object([("../outside/a.txt", hash), (site["outside/a.txt"], hash), ("link/a.txt", hash)]))]));
        SiteWriter.Clean(site.Output, site.Request.StateDirectory, site.Start().Diagnostics);
        Assert.IsTrue(File.Exists(site["outside/a.txt"]));
    }

    [TestMethod]
    public void Write_AfterAnySequenceOfSites_EqualsACleanBuild()
    {
        var random = new Random(5);
        string[][] places = [["a", "a/b", "A/b/c"], ["index.html", "Index.html"], ["m/x.js", "m/x.js/y", "M/X.js"], ["é #.txt"]];
        using var site = new SiteFixture();
        for (var round = 0; round < 60; round++)
        {
            string[] files = [.. places.Where(_ => random.Next(4) > 0).Select(paths => $"{paths[random.Next(paths.Length)]}={random.Next(2)}")];
            if (random.Next(5) == 0 && Directory.Exists(site.Request.StateDirectory))
                Directory.Delete(site.Request.StateDirectory, recursive: true);
            Write(site, files);
            Assert.AreEqual(Clean(files), site.Snapshot(), $"Round {round}: {site.Log}");
        }
    }

    private static void ThrowIf(bool condition, Exception exception)
    {
        if (condition)
            throw exception;
    }

    private static string Clean(string[] files)
    {
        using var site = new SiteFixture();
        Assert.IsNotEmpty(Write(site, files));
        return site.Snapshot();
    }

    private static IReadOnlyList<string> Write(SiteFixture site, string[] entries, Action<string>? beforeStep = null)
    {
        var files = entries.Select(entry => entry.Split('=')).Select(parts => SiteFile.Of(SitePath.Parse(parts[0]), "", parts[1])).ToList();
        var manifest = JsonText.Object([("files", JsonText.Object(files.Select(file => (file.Path.Value, JsonText.Quote(file.Digest.Hash)))))]);
        return SiteWriter.Write(site.Request, [.. files, SiteFile.Of(SitePath.Parse(SiteRecord.Manifest), "", manifest)], site.Start(), new SiteDisk(beforeStep));
    }
}
