using System.Text;

namespace TsModules.Build.Package.Tests;

/// <summary>The engine's tests try every step and every encoding. These check that the same holds under MSBuild.</summary>
[TestClass]
public sealed class NothingLostTests
{
    private static readonly string[] Build = ["msbuild", "Site", "-t:TsModulesBuild"];

    [TestMethod]
    public void Build_KilledWhileItWritesTheSite_IsRightTheNextTime()
    {
        const string Site = "Site/bin/Debug/net10.0/site";
        using var workspace = new Workspace();
        workspace.AddShop("Site");
        workspace.Dotnet([.. Build, "-restore"]);
        var before = Snapshot.Bytes(workspace[Site]);
        workspace.Write("Site/modules/Core/more.ts", "var more = 1;");
        for (var i = 0; i < 2000; i++)
            workspace.Write($"Site/public/many/{i}.txt", $"file {i}");

        using (var build = new RunningCommand(workspace.StartInfo(Build)))
            SpinWait.SpinUntil(() => Directory.Exists(workspace[$"{Site}/many"]) || build.Process.HasExited);
        Assert.AreNotEqual(before, Snapshot.Bytes(workspace[Site]), "The build must have begun to write.");
        Directory.Delete(workspace["Site/public"], recursive: true);
        File.Delete(workspace["Site/modules/Core/more.ts"]);
        workspace.Dotnet(Build);

        Assert.AreEqual(before, Snapshot.Bytes(workspace[Site]));
    }

    [TestMethod]
    public void Build_ThatWouldOverwriteOrEscape_IsRefusedAndChangesNothing()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site", """<ItemGroup Condition="'$(Place)' != ''"><TsModulesAsset Include="Content/core.txt" TargetPath="$(Place)" /></ItemGroup>""");
        workspace.Write("Site/www/index.html", "the user's own");
        workspace.Dotnet("restore", "Site");
        string[] UsersFiles() => [.. Snapshot.Bytes(workspace["."]).Split('\n').Where(line => !line.StartsWith("Site/obj/", StringComparison.Ordinal))];
        var before = UsersFiles();

        Assert.Contains("TSM5102", workspace.Fails([.. Build, "-p:TsModulesOutputPath=www"]).Single());
        Assert.Contains("TSM5101", workspace.Fails([.. Build, "-p:TsModulesOutputPath=modules/out"])[0]);
        Assert.Contains("TSM5005", workspace.Fails([.. Build, "-p:Place=../escaped.txt"]).Single());

        CollectionAssert.AreEqual(before, UsersFiles());
    }

    [TestMethod]
    public async Task Build_FilesAsWindowsSavesThem_RunAsCleanOnesDo()
    {
        using var workspace = new Workspace();
        workspace.Project("Site");
        void Save(string path, string text, Encoding encoding)
        {
            workspace.Write($"Site/{path}", "");
            File.WriteAllText(workspace[$"Site/{path}"], text.ReplaceLineEndings("\r\n"), encoding);
        }
        Save("MODULES/Café #1; 5%/Module.JSON", """{ "Name": "App", "Scripts": ["SUB\\Start"], /* ours */ "styles": ["LOOK.css",], }""", Encoding.Unicode);
        Save("MODULES/Café #1; 5%/sub/start.ts", "/// <reference path=\"..\\WORD.ts\" />\nconsole.log(word, document.title, getComputedStyle(document.body).fontFamily);", Encoding.UTF8);
        Save("MODULES/Café #1; 5%/word.ts", "var word = 'crème';", Encoding.Latin1);
        Save("MODULES/Café #1; 5%/look.css", "body { font-family: thé }", Encoding.BigEndianUnicode);
        Save("Data/Shop.json", """{ "title": "Größe", }""", Encoding.UTF8);
        Save("Pages/index.sbnhtml", """<!doctype html><meta charset="utf-8"><title>{{ data.Shop.title }}</title>{{ styles "App" }}<body>{{ scripts "App" }}""", Encoding.Unicode);

        var output = workspace.Run("build", "Site", "-c", "Release").Succeeded().Output;

        Assert.Contains("Windows-1252", Workspace.Problems(output).Single());
        await Browser.AssertLogs(workspace["Site/bin/Release/net10.0/site"], "crème Größe thé");
    }
}
