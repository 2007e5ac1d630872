using System.Net;
using TsModules.Build.Engine.Reporting;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Tests.Reporting;

[TestClass]
public sealed class BuildReportTests
{
    private const string Project = """
        --- modules/App/module.json
        { "dependencies": ["Core", "scripts/kit"], "lazy": ["Help"], "scripts": ["models/*"], "styles": ["app.css"] }
        --- modules/App/models/Admin.ts
        namespace App { export class Admin extends User { role = "é"; } }
        --- modules/App/models/User.ts
        namespace App { export class User extends Core.Entity {} }
        --- modules/App/main.ts
        export const started = true;
        --- modules/App/worker.ts
        console.log("worker");
        --- modules/App/app.css
        @import "parts/base.css"; a { top: 0 }
        --- modules/App/parts/base.css
        b { left: 0 }
        --- modules/Help/help.js
        console.log("help");
        --- scripts/kit.js
        var kit = {};
        --- ../Lib/modules/Core/entity.ts
        namespace Core { export class Entity {} }
        """;

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Build_ReportsEachSourceInOrderWithItsReason(bool isRelease)
    {
        using var site = new TestSite(Project) { References = ["Lib"] };
        var result = site.Build(isRelease ? TestSite.Release : TestSite.Debug);
        var file = site["obj/state/report.html"];
        var html = WebUtility.HtmlDecode(File.ReadAllText(file));

        Assert.AreEqual($"  Report: {file}", result.Summary[^1]);
        Assert.DoesNotContain(Path.GetFileName(DiskPath.Parent(site.Root)), html);
        string[] rows =
        [
            "Project <b>Lib</b>", "entity.ts<td>Keeps its place", "Loads on demand <a", "main.ts<td>The main file", "models/User.ts<td>Moved before 'models/Admin': class Admin extends User.", "models/Admin.ts<td>",
            "tsmodules.start.js<td>", "parts/base.css<td>Imported by 'app.css'.", "app.css<td>Listed in module.json.", "worker.ts<td>The module's scripts do not reach it", "help.js<td>", "scripts/kit<td>scripts/kit.",
        ];
        _ = rows.Aggregate(0, (from, row) => html.IndexOf(row, from, StringComparison.Ordinal) is >= 0 and var at ? at : throw new AssertFailedException($"'{row}' is missing or too early in {html}"));
        foreach (var path in site.Files().Keys.Where(path => path.Contains("/module.", StringComparison.Ordinal) && path.Contains(".min.", StringComparison.Ordinal)))
        {
            var bytes = File.ReadAllBytes(Path.Join(site.Output, path));
            Assert.Contains($"{path}<td>{Size.Format(bytes.Length)}<td>{Size.Format(Compression.GzipLength(bytes))}<td>", html);
        }
    }

    [TestMethod]
    public void Build_OverItsBudget_StillWritesTheReport()
    {
        using var site = new TestSite("--- modules/App/module.json\n{ \"budget\": 10 }\n--- modules/App/a.js\nconsole.log(1);");
        var result = site.Run(TestSite.Release);

        Assert.IsFalse(result.Succeeded);
        Assert.Contains("report.html", result.Summary.Single());
        Assert.MatchesRegex(@"Budget <b>10 B</b>, \d\d0% used", File.ReadAllText(site["obj/state/report.html"]));
    }

    [TestMethod]
    public void Build_WhenTheReportCannotBeWritten_WarnsAndWritesTheSite()
    {
        using var site = new TestSite("--- modules/App/a.js\nconsole.log(1);\n--- obj/state/report.html/x");
        site.Build(TestSite.Debug, "TSM5301");
        Assert.Contains("modules/App/a.js", site.Files().Keys);
    }
}
