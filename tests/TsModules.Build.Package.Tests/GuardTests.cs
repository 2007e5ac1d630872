namespace TsModules.Build.Package.Tests;

/// <summary>Inputs that must be refused, each with its place, by an MSBuild that does not crash.</summary>
[TestClass]
public sealed class GuardTests
{
    private const int Deep = 100_000;
    private static readonly string[] Build = ["msbuild", "Site", "-t:TsModulesBuild", "-restore"];

    [TestMethod]
    public void Build_PastTheLimits_NamesEachFile()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site");

        AssertRefused(workspace,
            ("modules/App/brackets.ts", "var a = " + new string('(', Deep), "TSM1008"),
            ("modules/App/chain.ts", "var b = " + string.Join('+', new int[Deep]), "TSM1008"),
            ("modules/App/large.ts", new string(' ', 33 * 1024 * 1024), "TSM1002"));
        AssertRefused(workspace,
            ("data/deep.json", new string('[', Deep), "TSM1008"),
            ("pages/loop.sbnhtml", "{{ while true }}{{ end }}", "TSM4010"),
            ("pages/self.sbnhtml", """{{ include "self" }}""", "TSM4010"));
    }

    [TestMethod]
    public void Build_ThroughSymbolicLinks_ReadsAndWritesNothingOutside()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site");
        workspace.Write("outside/secret.txt", "secret");
        workspace.Write("Site/appsettings.json", "{}");
        var outside = Snapshot.Bytes(workspace["outside"]);
        string[] links = [workspace["Site/Content/away.txt"], workspace["Site/Content/settings.txt"]];
        File.CreateSymbolicLink(links[0], workspace["outside/secret.txt"]);
        File.CreateSymbolicLink(links[1], workspace["Site/appsettings.json"]);

        var errors = string.Join('\n', workspace.Fails(Build));

        Assert.Contains("away.txt : error TSM1007", errors);
        Assert.Contains("settings.txt : error TSM5008", errors);
        Assert.IsEmpty(Snapshot.Names(workspace["Site/bin"]));

        Array.ForEach(links, File.Delete);
        Directory.CreateSymbolicLink(Path.Join(Directory.CreateDirectory(workspace["Site/www"]).FullName, "Content"), workspace["outside"]);
        Assert.Contains("TSM5103", workspace.Fails([.. Build, "-p:TsModulesOutputPath=www"]).Single());
        Assert.AreEqual(outside, Snapshot.Bytes(workspace["outside"]));
    }

    private static void AssertRefused(Workspace workspace, params (string Path, string Text, string Code)[] files)
    {
        foreach (var (path, text, _) in files)
            workspace.Write($"Site/{path}", text);
        workspace.Write("Site/pages/data.sbnhtml", "{{ data?.deep }}");

        var errors = workspace.Fails(Build);

        Assert.HasCount(files.Length, errors, string.Join('\n', errors));
        foreach (var (path, _, code) in files)
        {
            Assert.Contains($"error {code}", errors.Single(error => error.Contains(Path.GetFileName(path), StringComparison.Ordinal)));
            File.Delete(workspace[$"Site/{path}"]);
        }
    }
}
