namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class LifeCycleTests
{
    [TestMethod]
    public void RebuildPublishAndClean_TouchOnlyOurFiles()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site", "<PropertyGroup><TsModulesOutputPath>www</TsModulesOutputPath></PropertyGroup>");
        workspace.Write("Site/www/modules/notes.txt", "the user's own");
        workspace.Write("Site/public/a;b%20 #.txt", "odd");

        workspace.Dotnet("publish", "Site", "-o", "out");
        workspace.AssertHasShop("out/site");
        CollectionAssert.AreEqual(Snapshot.Names(workspace["Site/www"]).Except(["modules/notes.txt"]).ToList(), Snapshot.Names(workspace["out/site"]));

        workspace.Write("Site/modules/Core/more.ts", "var more = 1;");
        workspace.Dotnet("build", "Site", "--no-restore", "-c", "Release", "-t:Rebuild");
        workspace.Write("Site/modules/Core/more.ts", "not built, so not an error");
        workspace.Dotnet("publish", "Site", "--no-build", "-o", "out");
        Assert.Contains("more", File.ReadAllText(Directory.GetFiles(workspace["out/site/modules/Core"]).Single()));
        Assert.AreEqual(workspace.Read("Site/www/index.html"), workspace.Read("out/site/index.html"));

        workspace.Dotnet("clean", "Site", "-c", "Release");
        CollectionAssert.AreEqual(new[] { "modules/notes.txt" }, Snapshot.Names(workspace["Site/www"]));
        Assert.IsFalse(Snapshot.Names(workspace["Site/obj"]).Any(name => name.Contains("tsmodules/", StringComparison.Ordinal)));
        Assert.Contains("TSM1503", string.Concat(workspace.Fails("publish", "Site", "--no-build")));
    }

    [TestMethod]
    public void Build_MultiTargetedWithArtifactsAndCentralVersions_GivesASiteAFramework()
    {
        using var workspace = new Workspace();
        workspace.Write("Directory.Build.props", "<Project><PropertyGroup><UseArtifactsOutput>true</UseArtifactsOutput></PropertyGroup></Project>");
        workspace.Write("Directory.Packages.props", $"""
            <Project>
              <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
              <ItemGroup><PackageVersion Include="TsModules.Build" Version="{Feed.Version}" /></ItemGroup>
            </Project>
            """);
        const string Body = """
            <PropertyGroup><TargetFrameworks>net10.0;net48</TargetFrameworks></PropertyGroup>
            <ItemGroup><PackageReference Include="TsModules.Build" /></ItemGroup>
            """;
        workspace.PlainProject("Lib", Body);
        workspace.AddCore("Lib");
        workspace.PlainProject("Site", Body + Workspace.References("Lib"));
        workspace.AddApp("Site");

        workspace.Dotnet("build", "Site");

        workspace.AssertHasShop("artifacts/bin/Site/debug_net48/site");
        Assert.AreEqual(Snapshot.Bytes(workspace["artifacts/bin/Site/debug_net10.0/site"]), Snapshot.Bytes(workspace["artifacts/bin/Site/debug_net48/site"]));
        Assert.IsFalse(Directory.Exists(workspace["Site/obj"]));

        workspace.Dotnet("clean", "Site");
        Assert.IsEmpty(Snapshot.Names(workspace["artifacts/bin"]));
    }

    [TestMethod]
    public void PublishAndClean_NoTargetsProjects_WorkWithoutAnAssembly()
    {
        const string Sdk = "Microsoft.Build.NoTargets/3.7.56";
        using var workspace = new Workspace();
        workspace.Project("Lib", sdk: Sdk);
        workspace.AddCore("Lib");
        workspace.Project("Site", Workspace.References("Lib"), Sdk);
        workspace.AddApp("Site");

        workspace.Dotnet("publish", "Site", "-o", "out");

        workspace.AssertHasShop("out/site");
        Assert.AreEqual(Snapshot.Bytes(workspace["Site/bin/Release/net10.0/site"]), Snapshot.Bytes(workspace["out/site"]));
        workspace.Dotnet("clean", "Site", "-c", "Release");
        Assert.IsEmpty(Snapshot.Names(workspace["Site/bin"]));
    }

    [TestMethod]
    public void Build_BesideMicrosoftsTargets_EachCompilesItsOwnFiles()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site", """<ItemGroup><PackageReference Include="Microsoft.TypeScript.MSBuild" Version="7.0.1" /></ItemGroup>""");
        workspace.Write("Site/tsconfig.json", """{ "compilerOptions": { "outFile": "all.js" } }""");
        var sources = Snapshot.Dates(workspace["Site/modules"]);

        workspace.Dotnet("build", "Site");
        workspace.AssertHasShop("Site/bin/Debug/net10.0/site");

        File.Delete(workspace["Site/tsconfig.json"]);
        workspace.Write("Site/tools/other.ts", "var other: number = 1;");
        workspace.Dotnet("build", "Site", "--no-restore");
        Assert.Contains("var other = 1;", workspace.Read("Site/tools/other.js"));
        Assert.AreEqual(sources, Snapshot.Dates(workspace["Site/modules"]));
    }
}
