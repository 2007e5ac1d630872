namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class DeploymentTests
{
    [TestMethod]
    public async Task Build_ModernStyles_ComputeTheSameInBothConfigurations_AndBrokenLinksAndBudgetsAreReported()
    {
        using var workspace = new Workspace();
        workspace.Project("Site");
        workspace.Write("Site/modules/App/module.json", """{ "styles": ["css/app.css"] }""");
        workspace.Write("Site/modules/App/css/app.css", """
            @layer reset, theme;
            @import "parts/theme.css" layer(theme) supports(display: grid) (min-width: 1px);
            @import "parts/paper.css" print;
            @layer reset { #box { top: 9px } }
            p { --gap: 2px; left: calc(var(--gap) * 2 - 1px); body > & { right: 4px } }
            """);
        workspace.Write("Site/modules/App/css/parts/theme.css", "p { top: 1px; bottom: 2px; background: url('../../../../Content/a dot.svg?v=4#top') }");
        workspace.Write("Site/modules/App/css/parts/paper.css", "p { bottom: 9px }");
        workspace.Write("Site/Content/a dot.svg", """<svg xmlns="http://www.w3.org/2000/svg"/>""");
        workspace.Write("Site/modules/App/code.ts", """
            const style = getComputedStyle(document.getElementById("box"));
            console.log(style.top, style.bottom, style.left, style.right, style.backgroundImage.replace(/.*Content|\.[0-9a-f]{10}|"\)/g, ""));
            """);
        workspace.Write("Site/pages/index.sbnhtml", """
            <!doctype html>{{ styles "App" }}<body><p id="box"></p>{{ scripts "App" }}
            <a href="gone.html"></a>
            <a href="content/a%20dot.svg"></a>
            """);

        foreach (var configuration in Workspace.Configurations)
        {
            var warnings = Workspace.Problems(workspace.Run("build", "Site", "-c", configuration).Succeeded().Output);

            Assert.HasCount(2, warnings);
            Assert.Contains("index.sbnhtml(2,10): warning TSM5201", warnings[0]);
            Assert.Contains("index.sbnhtml(3,10): warning TSM5202", warnings[1]);
            await Browser.AssertLogs(workspace[$"Site/bin/{configuration}/net10.0/site"], "1px 2px 3px 4px /a%20dot.svg?v=4#top");
        }

        var site = workspace["Site/bin/Release/net10.0/site"];
        var before = Snapshot.Bytes(site);
        Assert.MatchesRegex(@"Content/a dot\.[0-9a-f]{10}\.svg", before);
        workspace.Write("Site/modules/App/module.json", """{ "budget": "50 B" }""");
        Assert.MatchesRegex(@"module\.json\(1,\d+\): error TSM\d+: .*budget", workspace.Fails("build", "Site", "-c", "Release", "--no-restore").Single());
        Assert.AreEqual(before, Snapshot.Bytes(site));
    }
}
