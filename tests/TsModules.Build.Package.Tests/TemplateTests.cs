using Microsoft.Playwright;

namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class TemplateTests
{
    [TestMethod]
    public async Task New_GivesASiteThatRunsAtOnce_AndThatItsWorkflowPublishes()
    {
        using var workspace = new Workspace();
        Command.Run(Repository.Root, "dotnet", "pack", "src/TsModules.Build.Templates", "-c", "Release", "-o", workspace["feed"], "-nodeReuse:false").Succeeded();
        string[] privateHive = ["--debug:custom-hive", workspace["hive"]];
        workspace.Dotnet(["new", "install", workspace[$"feed/TsModules.Build.Templates.{Feed.Version}.nupkg"], .. privateHive]);

        workspace.Dotnet(["new", "tsmodules", "-o", "Tea-Shop", "--no-update-check", .. privateHive]);

        using (var site = await RunningSite.Start(workspace, "Tea-Shop", "--", "--urls", "http://127.0.0.1:0"))
        {
            await AssertSellsTea(site.Url);
            Assert.IsEmpty(Workspace.Problems(site.Command.Output), site.Command.Output);
        }

        var workflow = workspace.Read("Tea-Shop/.github/workflows/site.yml");
        string Setting(string start) => workflow.Split('\n').Single(line => line.Contains(start, StringComparison.Ordinal)).Split(start)[1];
        workspace.Dotnet([.. Setting("run: dotnet ").Split(' ').Select(word => word.Trim('"').Replace("$PROJECT", "Tea-Shop").Replace("$RUNNER_TEMP", "temp"))]);
        await using var server = await StaticServer.Start(workspace["temp" + Setting("path: ${{ runner.temp }}")]);
        await AssertSellsTea(server.Url + "index.html");
    }

    private static async Task AssertSellsTea(string url)
    {
        await using var browser = await Browser.Open(url);
        foreach (var index in new[] { 0, 0, 1 })
            await browser.Page.GetByRole(AriaRole.Button, new() { Name = "Add" }).Nth(index).ClickAsync();
        await browser.Page.GetByRole(AriaRole.Button, new() { Name = "Remove" }).First.ClickAsync();

        Assert.AreEqual("€14.70", await browser.Page.InnerTextAsync("#total"));
        Assert.AreEqual("Tea shop · Tea-Shop", await browser.Page.TitleAsync());
        await browser.AssertLogs();
    }
}
