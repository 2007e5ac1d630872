namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class IncrementalTests
{
    private const string Site = "Site/bin/Release/net10.0/site";

    [TestMethod]
    public void Build_NoChange_WritesNothing_AndAnyChangeIsSeen()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site");
        for (var i = 0; i < 301; i++)
            workspace.Write($"Site/modules/Core/many/{i}.ts", $"var many{i} = {i};");
        string Written() => Snapshot.Dates(workspace[Site]) + Snapshot.Dates(workspace["Site/obj/tsmodules"]) + Snapshot.Dates(workspace["Site/obj/Release/net10.0/tsmodules"]);
        void Build() => workspace.Dotnet("build", "Site", "-c", "Release", "--no-restore");
        Assert.Contains("TsModules.Build.Tool.dll", workspace.Dotnet("build", "Site", "-c", "Release", "-v:n"), "A large first build runs in the tool.");
        var (written, bytes) = (Written(), Snapshot.Bytes(workspace[Site]));

        File.SetLastWriteTimeUtc(workspace["Site/modules/Core/code.ts"], DateTime.UtcNow);
        Build();
        Assert.AreEqual(written, Written());

        File.Delete(workspace[$"{Site}/Content/core.txt"]);
        workspace.Write($"{Site}/index.html", "damaged");
        Build();
        Assert.AreEqual(bytes, Snapshot.Bytes(workspace[Site]));

        var date = File.GetLastWriteTimeUtc(workspace["Site/modules/Core/code.ts"]);
        workspace.Write("Site/modules/Core/code.ts", workspace.Read("Site/modules/Core/code.ts").Replace("Hello", "Howdy", StringComparison.Ordinal));
        File.SetLastWriteTimeUtc(workspace["Site/modules/Core/code.ts"], date);
        Build();
        Assert.Contains("Howdy", File.ReadAllText(Directory.GetFiles(workspace[$"{Site}/modules/Core"]).Single()));
    }

    [TestMethod]
    public void Build_InAnotherFolderCultureAndHost_GivesTheSameBytes()
    {
        using var workspace = new Workspace();
        foreach (var project in new[] { "Site", "elsewhere/İı 2/Site" })
        {
            workspace.AddShop(project, "<PropertyGroup><TsModulesSourceMaps>true</TsModulesSourceMaps><TsModulesDebugScripts>true</TsModulesDebugScripts><TsModulesCompress>true</TsModulesCompress></PropertyGroup>");
            workspace.Write($"{project}/pages/INFO.sbnhtml", """{{ 1234.5 }} {{ "title" | string.upcase }}""");
            workspace.Write($"{project}/modules/Core/Id.ts", "var rate = 1234.50e-3;");
        }

        workspace.Dotnet("build", "Site", "-c", "Release");
        workspace.CopyPortableTasks();
        workspace.Variables["LC_ALL"] = workspace.Variables["LANG"] = "tr_TR.UTF-8";
        workspace.Variables["TZ"] = "Pacific/Auckland";
        var log = workspace.Dotnet("build", "elsewhere/İı 2/Site", "-c", "Release", "-p:TsModulesOutOfProcess=true", $"-p:_TsModulesTasksRoot={workspace["tasks"]}/", "-v:n");

        Assert.Contains(Path.Join("net10.0", "TsModules.Build.Tool.dll"), log);
        Assert.AreEqual(Snapshot.Bytes(workspace[Site]), Snapshot.Bytes(workspace[$"elsewhere/İı 2/{Site}"]));
    }

    [TestMethod]
    public void Build_WithACacheFromAnotherAgent_RedoesNothing()
    {
        using Workspace first = new(), second = new();
        first.AddShop("Site");
        second.AddShop("Site");
        first.Dotnet("build", "Site", "-c", "Release");
        foreach (var file in Snapshot.Names(first["Site/obj"]).Where(name => name.Contains("tsmodules/", StringComparison.Ordinal)))
        {
            var text = first.Read($"Site/obj/{file}");
            Assert.IsFalse(text.Contains(first["."], StringComparison.Ordinal) || text.Contains(Feed.Cache, StringComparison.Ordinal), $"{file} holds an absolute path.");
            Directory.CreateDirectory(Path.GetDirectoryName(second[$"Site/obj/{file}"])!);
            File.Copy(first[$"Site/obj/{file}"], second[$"Site/obj/{file}"]);
        }
        var cache = Snapshot.Dates(second["Site/obj/tsmodules"]);

        second.Dotnet("build", "Site", "-c", "Release");

        Assert.AreEqual(Snapshot.Bytes(first[Site]), Snapshot.Bytes(second[Site]));
        Assert.AreEqual(cache, Snapshot.Dates(second["Site/obj/tsmodules"]));
    }
}
