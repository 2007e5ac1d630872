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

    /// <summary>A limit on the size of a file stands in for the full disk, because it needs no rights.</summary>
    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void Build_ThatRunsOutOfSpace_KeepsTheSite_AndIsRightTheNextTime()
    {
        const string Site = "Site/bin/Debug/net10.0/site";
        using var workspace = new Workspace();
        workspace.AddShop("Site");
        workspace.Dotnet([.. Build, "-restore"]);
        var before = Snapshot.Bytes(workspace[Site]);
        workspace.Write("Site/Content/core.txt", "edited");
        workspace.Write("Site/public/film.mp4", new string('x', 3_000_000));
        var limited = workspace.StartInfo(["-c", "trap '' XFSZ; ulimit -f 2000; exec \"$@\"", "sh", Feed.Dotnet, .. Build]);
        limited.FileName = Command.Find("sh");

        // Otherwise the runtime keeps its machine code in a file, which the limit would also stop.
        limited.Environment["DOTNET_EnableWriteXorExecute"] = "0";

        Assert.Contains("film.mp4 : error TSM5104", Workspace.Problems(Command.Run(limited).Output).Single());
        Assert.AreEqual(before, Snapshot.Bytes(workspace[Site]));

        workspace.Dotnet(Build);
        Assert.AreEqual("edited", workspace.Read($"{Site}/Content/core.txt"));
        Assert.HasCount(3_000_000, workspace.Read($"{Site}/film.mp4"));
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

        foreach (var configuration in Workspace.Configurations)
        {
            var output = workspace.Run("build", "Site", "-c", configuration).Succeeded().Output;

            Assert.Contains("Windows-1252", Workspace.Problems(output).Single());
            await Browser.AssertLogs(workspace[$"Site/bin/{configuration}/net10.0/site"], "crème Größe thé");
        }
    }
}
