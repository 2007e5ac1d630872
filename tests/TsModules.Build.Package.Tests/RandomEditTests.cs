namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class RandomEditTests
{
    private static readonly string[] Properties = ["TsModulesBundle", "TsModulesFingerprint", "TsModulesSourceMaps", "TsModulesCompress", "TsModulesIntegrity", "TsModulesDebugScripts"];

    private static readonly string[] Files =
    [
        "Lib/modules/Core/a.ts", "Lib/modules/Core/sub/b.ts", "Lib/modules/Core/view.html", "Lib/modules/Extra/module.json", "Lib/Content/logo.txt",
        "Site/modules/App/c.ts", "Site/modules/App/d.js", "Site/Content/logo.txt", "Site/public/deep/e.txt", "Site/pages/more.sbnhtml",
    ];

    [TestMethod]
    public void Build_AfterRandomChanges_EqualsACleanBuild()
    {
        var random = new Random(11);
        using var workspace = new Workspace();
        workspace.Project("Lib");
        workspace.AddCore("Lib");
        workspace.Project("Site", Workspace.References("Lib"));
        workspace.AddApp("Site");
        workspace.Write("Directory.Build.props", """
            <Project><PropertyGroup>
              <MSBuildProjectExtensionsPath>obj/</MSBuildProjectExtensionsPath>
              <DefaultItemExcludes>obj/**</DefaultItemExcludes>
            </PropertyGroup></Project>
            """);
        workspace.Dotnet("restore", "Site");
        var properties = Properties.ToDictionary(name => name, _ => false);

        string Build(string folder, params string[] more)
        {
            workspace.Dotnet(["msbuild", "Site", "-t:TsModulesBuild", $"-p:TsModulesOutputPath={folder}", .. properties.Select(pair => $"-p:{pair.Key}={pair.Value}"), .. more]);
            return Snapshot.Bytes(workspace[$"Site/{folder}"]);
        }

        for (var round = 0; round < 5; round++)
        {
            foreach (var file in random.GetItems(Files, 6))
                Change(workspace, file, random);
            if (round % 2 == 0)
                random.GetItems(Properties, 3).ToList().ForEach(name => properties[name] = !properties[name]);

            var incremental = Build("bin/site");

            var fresh = $"obj/fresh{round}/";
            Assert.AreEqual(Build($"bin/fresh{round}", $"-p:BaseIntermediateOutputPath={fresh}"), incremental, $"Round {round}");
            Assert.IsTrue(Directory.Exists(workspace[$"Site/{fresh}tsmodules"]), "The clean build must not share the cache.");
        }
    }

    /// <summary>Adds, edits, renames or deletes the file. What it writes has one length and one old date.</summary>
    private static void Change(Workspace workspace, string file, Random random)
    {
        var number = random.Next(100_000, 999_999);
        var action = File.Exists(workspace[file]) ? random.Next(4) : 3;
        if (action == 0)
        {
            File.Delete(workspace[file]);
        }
        else if (action == 1)
        {
            File.Move(workspace[file], Path.Join(Path.GetDirectoryName(workspace[file]), $"n{number}{Path.GetExtension(file)}"));
        }
        else
        {
            workspace.Write(file, Path.GetExtension(file) == ".json" ? $"{{}} // {number}" : $"var v{number} = {number};");
            File.SetLastWriteTimeUtc(workspace[file], new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        }
    }
}
