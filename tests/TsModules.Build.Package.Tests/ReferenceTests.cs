namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class ReferenceTests
{
    private const string Site = "bin/Debug/net10.0/site";

    [TestMethod]
    public async Task Build_SolutionOfTwoSitesThatShareALibrary_GivesEachItsUnion()
    {
        using var workspace = new Workspace();
        workspace.Project("Lib");
        workspace.AddCore("Lib");
        workspace.Write("Lib/pages/demo.sbnhtml", "the library's own");
        workspace.PlainProject("Middle", Workspace.References("Lib"));
        workspace.Write("Middle/scripts/deploy.sh", "this project has not asked for a site");
        workspace.Project("One", Workspace.References("Lib"));
        workspace.AddApp("One");
        workspace.Write("One/Content/core.txt", "from One");
        workspace.PlainProject("Two", Workspace.References("Middle"));
        workspace.AddApp("Two");
        workspace.Write("All.slnx", """<Solution><Project Path="One/One.csproj" /><Project Path="Two/Two.csproj" /><Project Path="Middle/Middle.csproj" /><Project Path="Lib/Lib.csproj" /></Solution>""");

        workspace.Dotnet("build", "All.slnx", "-m:3");

        await Browser.AssertLogs(workspace[$"Two/{Site}"], Shop.Greeting);
        CollectionAssert.AreEqual(Snapshot.Names(workspace[$"One/{Site}"]), Snapshot.Names(workspace[$"Two/{Site}"]));
        Assert.AreEqual("from One", workspace.Read($"One/{Site}/Content/core.txt"));
        Assert.AreEqual("from Core", workspace.Read($"Two/{Site}/Content/core.txt"));
        Assert.IsFalse(File.Exists(workspace[$"One/{Site}/demo.html"]));
        Assert.IsFalse(Directory.Exists(workspace[$"Middle/{Site}"]));
        Assert.Contains("Hello, ", workspace.Read("Lib/obj/tsmodules/cache.bin"));
        Assert.DoesNotContain("Hello, ", workspace.Read("One/obj/tsmodules/cache.bin"), "Core was compiled twice.");

        workspace.Write("Lib/modules/Core/more.ts", "console.log('more');");
        foreach (var configuration in Workspace.Configurations)
        {
            workspace.Dotnet("build", "All.slnx", "-m:3", "--no-restore", "-c", configuration);
            await Browser.AssertLogs(workspace[$"One/bin/{configuration}/net10.0/site"], "more", Shop.Greeting);
            await Browser.AssertLogs(workspace[$"Two/bin/{configuration}/net10.0/site"], "more", Shop.Greeting);
        }
    }

    [TestMethod]
    public void Build_ThroughAProjectWithoutThePackage_StillBringsTheModules()
    {
        using var workspace = new Workspace();
        workspace.PlainProject("Lib", Workspace.PackageReference.Replace("/>", """PrivateAssets="all" />""", StringComparison.Ordinal));
        workspace.AddCore("Lib");
        workspace.PlainProject("Middle", Workspace.References("Lib"));
        workspace.Project("Site", Workspace.References("Middle") + "<PropertyGroup><DisableTransitiveProjectReferences>true</DisableTransitiveProjectReferences></PropertyGroup>");
        workspace.AddApp("Site");

        workspace.Dotnet("build", "Site");

        workspace.AssertHasShop($"Site/{Site}");
    }

    [TestMethod]
    public void Build_IntoOneOutputFolder_ALibraryLeavesTheSiteAlone()
    {
        using var workspace = new Workspace();
        workspace.Project("Lib");
        workspace.AddCore("Lib");
        workspace.Project("Site", Workspace.References("Lib"));
        workspace.AddApp("Site");
        workspace.Dotnet("build", "Site", "-o", "out");
        workspace.AssertHasShop("out/site");
        var site = Snapshot.Dates(workspace["out/site"]);

        workspace.Write("Lib/modules/Core/code.ts", "module Shop.Core { export class Renamed {} }");
        Assert.Contains("TS2339", string.Concat(workspace.Fails("build", "Site", "-o", "out", "--no-restore")));
        Assert.AreEqual(site, Snapshot.Dates(workspace["out/site"]));

        workspace.AddCore("Lib");
        workspace.Dotnet("build", "Site", "-o", "out", "--no-restore");
        Assert.AreEqual(site, Snapshot.Dates(workspace["out/site"]));
    }
}
