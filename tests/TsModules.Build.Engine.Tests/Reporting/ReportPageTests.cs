using System.Globalization;
using TsModules.Build.Engine.Reporting;
using TsModules.Build.Engine.Site;
using TsModules.Build.Engine.Tests.Site;

namespace TsModules.Build.Engine.Tests.Reporting;

[TestClass]
public sealed class ReportPageTests
{
    private const string PictureFaults = """
        () => {
            const faults = [], rects = [...document.querySelectorAll(".box rect")].map(rect => rect.getBoundingClientRect());
            const inside = (x, y, rect, margin) => x > rect.left + margin && x < rect.right - margin && y > rect.top + margin && y < rect.bottom - margin;
            const frame = document.querySelector(".picture");
            if (frame.scrollWidth > frame.clientWidth) faults.push("The picture is wider than the page.");
            document.querySelectorAll(".box").forEach((box, i) => {
                const [name, size] = [...box.querySelectorAll("text")].map(text => text.getBoundingClientRect()), rect = rects[i];
                if (name.height < 11) faults.push(`${box.id} is too small to read.`);
                if (Math.max(name.right, size.right) > rect.right || (size.top < name.bottom - 4 && size.left < name.right)) faults.push(`${box.id} is too small for its text.`);
                if (rects.some((other, j) => j < i && other.left < rect.right && rect.left < other.right && other.top < rect.bottom && rect.top < other.bottom)) faults.push(`${box.id} overlaps.`);
            });
            for (const line of document.querySelectorAll(".arrow")) {
                const length = line.getTotalLength(), toScreen = line.getScreenCTM(), at = distance => line.getPointAtLength(distance).matrixTransform(toScreen);
                const [from, to] = [...line.classList].slice(-2).map(name => rects[name.slice(1)]), ends = [at(0), at(length)];
                if (line.hasAttribute("marker-start")) ends.reverse();
                if (!inside(ends[0].x, ends[0].y, from, -2) || !inside(ends[1].x, ends[1].y, to, -2)) faults.push(`${line.classList} misses a box.`);
                for (let distance = 0; distance < length; distance += 45) {
                    const { x, y } = at(distance);
                    if (rects.some(rect => inside(x, y, rect, 2))) faults.push(`${line.classList} crosses a box.`);
                }
            }
            return `${rects.length} boxes. ${[...new Set(faults)].join(" ")}`.trim();
        }
        """;

    [TestMethod]
    public async Task Picture_IsReadableInEveryShape()
    {
        using var site = new SiteFixture();
        await using var browser = await Browser.Open("about:blank");
        foreach (var (shape, count) in new[] { ("tree", 1), ("tangle", 5), ("star", 50), ("chain", 50), ("layers", 50), ("tangle", 50) })
        {
            await browser.Page.SetContentAsync(ReportPage.Render(ReportFixture.Graph(shape, count), site.Start()));
            Assert.AreEqual($"{count} boxes.", await browser.Page.EvaluateAsync<string>(PictureFaults), shape);
        }
    }

    [TestMethod]
    public async Task Picture_ShowsAModulesNeighboursAndLeadsToItsFiles()
    {
        using var site = new SiteFixture();
        await using var browser = await Browser.Open(new Uri(site.Write("report.html", ReportPage.Render(ReportFixture.Graph("tree", 13), site.Start()))).AbsoluteUri);
        await browser.Page.HoverAsync("#n1");
        Assert.AreEqual("n0,n1,n4,n5,n6", await browser.Page.EvaluateAsync<string>("[...document.querySelectorAll('.box')].filter(box => getComputedStyle(box).opacity == 1).map(box => box.id).join()"));

        Assert.IsFalse(await browser.Page.IsVisibleAsync("#m1 table"));
        await browser.Page.ClickAsync("#n1");
        Assert.IsTrue(await browser.Page.IsVisibleAsync("#m1 table"));
    }

    [TestMethod]
    public async Task Page_KeepsNamesAsTextAndNeedsNoOtherFile()
    {
        const string Name = "</style><img src=x>\"'&amp;";
        using var site = new SiteFixture();
        var module = new ReportedModule(Name, Name, [], []) { Libraries = [Name], Styles = [new(ReportFixture.Bundle("a.css").File, [new(Name, Name)])] };
        var file = site.Write("report.html", ReportPage.Render(new(Name, true, [module, new("B", "Other", [Name], [])], [new(Name, Name, null)]), site.Start()));
        await using var browser = await Browser.Open(new Uri(file).AbsoluteUri);

        Assert.AreEqual(0, await browser.Page.Locator("img, script, link").CountAsync());
        foreach (var place in new[] { "h1", "#n0 .name", "summary strong", "#m0 tbody td", "#m0 tbody td + td", "#m1 a", ".libraries td" })
            Assert.AreEqual(Name, (await browser.Page.Locator(place).First.TextContentAsync())!.Trim(), place);
        Assert.IsEmpty(browser.Failures);
    }

    [TestMethod]
    public void Page_CountsWhatAModuleNeedsOnce()
    {
        using var site = new SiteFixture();
        var file = ReportFixture.Bundle("a.js", ("a.ts", ReportFixture.Noise(1, 150)));
        ReportedModule Module(string name, params string[] needs) => new(name, "App", needs, []) { Scripts = [file], Libraries = ["kit"] };
        var html = ReportPage.Render(new("Shop", true, [Module("Core"), Module("Other"), Module("A", "Core"), Module("B", "Core"), Module("Front", "A", "B")], [new("kit", "kit.js", file.File)]), site.Start());

        var gzipped = Compression.GzipLength(file.File.Bytes!);
        Assert.MatchesRegex($"Front</strong>.*<span>150 B</span><span>{gzipped} B</span><span>{5 * gzipped} B</span></summary>", html);
    }

    [TestMethod]
    public void Page_IsTheSameInAnyCultureAndFromTheCache()
    {
        using SiteFixture site = new(), other = new();
        var report = ReportFixture.Graph("tangle", 20);
        var first = ReportPage.Render(report, site.Start());
        var unread = report.Modules.Select(module => module with
        {
            Scripts = [new(module.Scripts[0].File with { Bytes = null }, [.. module.Scripts[0].Sources.Select(source => source with { Text = () => throw new InvalidOperationException() })])],
        });
        Assert.AreEqual(first, ReportPage.Render(report with { Modules = [.. unread] }, site.Start()));

        var culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
            Assert.AreEqual(first, ReportPage.Render(report, other.Start()));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(200, true)]
    [DataRow(Limits.PicturedModules + 1, false)]
    public void Page_HasAPictureUpToTheLimit(int count, bool hasPicture)
    {
        using var site = new SiteFixture();
        var report = new SiteReport("Shop", true, [.. Enumerable.Range(0, count).Select(i => new ReportedModule($"M{i}", "App", i == 0 ? [] : [$"M{i - 1}"], []))], []);
        Assert.AreEqual(hasPicture, ReportPage.Render(report, site.Start()).Contains("<svg", StringComparison.Ordinal));
    }

    [TestMethod]
    public void Sizes_AddUpToTheBundleAndChargeLittleForARepeat()
    {
        using var site = new SiteFixture();
        var bundle = ReportFixture.Bundle("a.js", ("first", ReportFixture.Noise(1, 4000)), ("empty", ""), ("again", ReportFixture.Noise(1, 4000)), ("other", "é" + ReportFixture.Noise(2, 4000)));
        var measured = new MeasuredFiles([bundle], site.Start().Cache);
        var sizes = measured.Sources.Select(entry => entry.Size).ToList();

        Assert.AreEqual(new(12_002, Compression.GzipLength(bundle.File.Bytes!)), measured.Total);
        Assert.AreEqual(measured.Total, Size.Sum(sizes));
        Assert.AreEqual((default(Size), 4002), (sizes[1], sizes[3].Raw));
        Assert.IsLessThan(sizes[3].Gzipped / 10, sizes[2].Gzipped);
    }

    [TestMethod]
    public void Layout_OfRandomTrees_CrossesNoLines()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var graph = new DomainGraph([.. Enumerable.Range(0, 50).Select(i => new ReportedModule($"{i}", "App", i == 0 ? [] : [$"{random.Next(i)}"], []))]);
            var lines = new GraphLayout(graph.Layers(), graph.Arrows, 30, 800).Routes.SelectMany(route => route.Zip(route.Skip(1))).ToList();
            Assert.IsFalse(lines.Any(a => lines.Any(b => a.First.Layer == b.First.Layer && a.First.Position < b.First.Position && a.Second.Position > b.Second.Position)), $"{seed}");
        }
    }

    [TestMethod]
    public void Graph_OfRandomModules_DrawsTheFewestArrowsThatSayTheSame()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var modules = ReportFixture.Graph("tangle", 30, seed).Modules.ToList();
            var graph = new DomainGraph(modules);
            var (layers, drawn) = (graph.Layers(), graph.Arrows.FindAll(arrow => !arrow.IsLazy));
            static bool Leads(IEnumerable<Arrow> arrows, int from, int to) => from == to || arrows.Any(arrow => arrow.From == from && Leads(arrows, arrow.To, to));

            Assert.IsTrue(modules.Index().All(entry => entry.Item.Dependencies.All(name => Leads(drawn, entry.Index, modules.FindIndex(module => module.Name == name)))));
            Assert.IsTrue(drawn.TrueForAll(arrow => layers[arrow.From] > layers[arrow.To] && !Leads(drawn.Except([arrow]).ToList(), arrow.From, arrow.To)));
            Assert.IsTrue(graph.Arrows.TrueForAll(arrow => layers[arrow.From] != layers[arrow.To]));
        }
    }
}
