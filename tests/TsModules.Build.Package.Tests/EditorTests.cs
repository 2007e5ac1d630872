using System.IO.Compression;

namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class EditorTests
{
    [TestMethod]
    public void UpdateRefs_InAFreshClone_LetsAnEditorCrossProjects()
    {
        using var work = new Workspace();
        work.Project("Lib", "<PropertyGroup><TargetFrameworks>net10.0;net10.0-browser</TargetFrameworks></PropertyGroup>");
        work.Module("Lib", "Core", "export const publish = () => 1;");
        work.Project("Site", Workspace.References("Lib"));
        work.Module("Site", "App", "/// <reference path=\"ref.ts\" />\nimport { publish } from \"Core/code\";\npublish();", "Core");

        var log = work.Dotnet("build", "Site", "-t:TsModulesUpdateRefs");

        Assert.Contains("modules/Core/ref.ts", log);
        Assert.Contains("modules/App/ref.ts", log);
        Assert.AreEqual("publish: Lib/modules/Core/code.ts", Editor.Ask(work["."], "typescript6", "Site/modules/App/code.ts publish", "Site/modules/App/ref.ts"));
        using var package = ZipFile.OpenRead(Feed.Nupkg);
        using var schema = new StreamReader(package.GetEntry("schema/module.schema.json")!.Open());
        Assert.AreEqual(schema.ReadToEnd(), work.Read("Site/.tsmodules/module.schema.json"));
    }
}
