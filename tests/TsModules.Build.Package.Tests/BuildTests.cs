namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class BuildTests
{
    private const string Debug = "Site/bin/Debug/net10.0/site";
    private const string Release = "Site/bin/Release/net10.0/site";

    [TestMethod]
    public async Task Build_WithoutNode_GivesASiteThatRunsInBothConfigurations()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site");
        workspace.Write("Site/node_modules/native/Find.cs", "this is not for the C# compiler");
        var sources = Snapshot.Dates(workspace["Site/modules"]);

        workspace.Dotnet("build", "Site");
        workspace.Dotnet("build", "Site", "--no-restore", "-c", "Release");

        await Browser.AssertLogs(workspace[Debug], Shop.Greeting);
        await Browser.AssertLogs(workspace[Release], Shop.Greeting);
        CollectionAssert.IsSubsetOf(new[] { "modules/App/code.js", "modules/App/code.js.map" }, Snapshot.Names(workspace[Debug]));
        Assert.MatchesRegex(@"^module\.\w+\.min\.js$", Snapshot.Names(workspace[$"{Release}/modules/App"]).Single());
        Assert.AreEqual(sources, Snapshot.Dates(workspace["Site/modules"]));
    }

    [TestMethod]
    public void Build_PropertiesAndItems_ReachTheSite()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site é #1", """
            <PropertyGroup>
              <TsModulesOutputPath>..\www 100%25\</TsModulesOutputPath>
              <TsModulesBundle>True</TsModulesBundle>
              <TsModulesFingerprint>false</TsModulesFingerprint>
              <TsModulesCompress>true</TsModulesCompress>
              <TsModulesIntegrity>true</TsModulesIntegrity>
              <TsModulesBaseUrl>https://cdn.example/v1/</TsModulesBaseUrl>
            </PropertyGroup>
            <ItemGroup>
              <TsModule Remove="modules/Draft/module.json" />
              <TsModule Include="legacy\Old\module.json" />
              <TsModulesAsset Include="..\shared\terms.txt" TargetPath="legal\a%3Bb.txt" />
              <TsModulesVariable Include="api" Value="/api?a=1;b=&lt;2&gt;" />
            </ItemGroup>
            <Target Name="ListOutputs" AfterTargets="TsModulesBuild">
              <WriteLinesToFile File="../outputs.txt" Lines="@(TsModulesOutput->'%(TargetPath)')" />
            </Target>
            """);
        workspace.Module("Site é #1", "Draft", "this does not compile");
        workspace.Write("Site é #1/legacy/Old/module.json", "{}");
        workspace.Write("Site é #1/legacy/Old/old.ts", "var old = 1;");
        workspace.Write("Site é #1/pages/api.sbnhtml", "{{ site.api }}");
        workspace.Write("Site é #1/public/50%20 #é;.txt", new string('x', 5000));
        workspace.Write("shared/terms.txt", "terms");

        workspace.Dotnet("build", "Site é #1");

        var names = Snapshot.Names(workspace["www 100%"]);
        CollectionAssert.IsSubsetOf(new[] { "modules/App/module.min.js", "legal/a;b.txt", "50%20 #é;.txt", "50%20 #é;.txt.br" }, names, string.Join(", ", names));
        Assert.IsTrue(names.Any(name => name.EndsWith("Old/module.min.js", StringComparison.Ordinal)));
        Assert.IsFalse(names.Any(name => name.Contains("Draft", StringComparison.Ordinal)));
        Assert.AreEqual("/api?a=1;b=&lt;2&gt;", workspace.Read("www 100%/api.html"));
        Assert.Contains("https://cdn.example/v1/modules/App/module.min.js", workspace.Read("www 100%/index.html"));
        Assert.Contains("integrity=", workspace.Read("www 100%/index.html"));
        CollectionAssert.AreEquivalent(names, File.ReadAllLines(workspace["outputs.txt"]));
    }

    [TestMethod]
    public void Build_TypeError_FailsAtItsLineInBothHostsAndKeepsTheSite()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site");
        workspace.Dotnet("build", "Site");
        var site = Snapshot.Dates(workspace[Debug]);
        workspace.Write("Site/modules/App/größe {0}.ts", "\nvar size: number = 'groß';");

        var errors = workspace.Fails("build", "Site", "--no-restore");

        Assert.StartsWith($"{workspace["Site/modules/App/größe {0}.ts"]}(2,5): error TS2322: ", errors.Single());
        CollectionAssert.AreEqual(errors, workspace.Fails("build", "Site", "--no-restore", "-p:TsModulesOutOfProcess=true"));
        Assert.AreEqual(site, Snapshot.Dates(workspace[Debug]));

        // The second build has nothing to do, and must not look cleaner than the first.
        for (var build = 0; build < 2; build++)
        {
            var output = workspace.Run("build", "Site", "--no-restore", "-p:TsModulesTypeCheck=Warning").Succeeded().Output;
            Assert.AreEqual(errors[0].Replace("error", "warning", StringComparison.Ordinal), Workspace.Problems(output).Single());
        }
        workspace.Dotnet("build", "Site", "--no-restore", "-p:NoWarn=TS2322");
    }

    [TestMethod]
    public void Build_WrongSettings_AreAllReported_AndTheOffSwitchBuildsNothing()
    {
        using var workspace = new Workspace();
        workspace.AddShop("Site", """
            <PropertyGroup><TsModulesBundle>yes</TsModulesBundle><TsModulesFormat>amd</TsModulesFormat></PropertyGroup>
            <ItemGroup><TsModule Include="missing/module.json" /></ItemGroup>
            """);

        var errors = workspace.Fails("build", "Site");
        workspace.Dotnet("build", "Site", "--no-restore", "-p:TsModulesEnabled=false");

        Assert.HasCount(3, errors, string.Join('\n', errors));
        Assert.Contains("TSM1501: TsModulesBundle is 'yes'", errors[0]);
        Assert.Contains("Use 'Script' or 'Esm'", errors[1]);
        Assert.Contains("TSM1502: The TsModule item 'missing/module.json'", errors[2]);
        Assert.IsFalse(Directory.Exists(workspace[Debug]));
    }
}
