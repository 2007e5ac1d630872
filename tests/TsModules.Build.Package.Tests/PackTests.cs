using System.IO.Compression;

namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class PackTests
{
    private const string Site = "bin/Release/net10.0/site";

    [TestMethod]
    public async Task Pack_AConsumerGetsTheSameSiteAsFromAProjectReference()
    {
        using var workspace = new Workspace();
        workspace.Write("tsconfig.base.json", """{ "compilerOptions": { "target": "es2017" } }""");
        workspace.Write("documents/terms.txt", "terms");
        workspace.Project("Test.Core", """
            <PropertyGroup><TargetFrameworks>net10.0;net48</TargetFrameworks></PropertyGroup>
            <ItemGroup><TsModulesAsset Include="../documents/terms.txt" TargetPath="legal/" /></ItemGroup>
            """);
        workspace.AddCore("Test.Core");
        workspace.Write("Test.Core/tsconfig.json", """{ "extends": "../tsconfig.base.json" }""");
        workspace.Write("Test.Core/modules/Core/module.json", """{ "dependencies": ["scripts/units"] }""");
        workspace.Write("Test.Core/modules/Core/units.d.ts", "declare var unit: string;");
        workspace.Write("Test.Core/scripts/units.js", "var unit = 'kg';");
        workspace.Write("Test.Core/public/.htaccess", "Options -Indexes");
        workspace.Write("Test.Core/public/CNAME", "shop.example");
        workspace.Write("Test.Core/public/c;d/a;b é#+%20.txt", "odd");
        workspace.Write("Test.Core/pages/demo.sbnhtml", "{{ data.secret.key }}");
        workspace.Write("Test.Core/data/secret.json", """{ "key": 1 }""");
        workspace.Project("Test.Sales", Workspace.References("Test.Core"));
        workspace.Module("Test.Sales", "Sales", """
            /// <reference path="../../../Test.Core/modules/Core/code.ts" />
            module Shop.Sales { export class Order extends Core.Entity {} }
            """, "Core");
        workspace.Project("FromProject", Workspace.References("Test.Sales"));
        workspace.Project("FromPackage", """<ItemGroup><PackageReference Include="Test.Sales" Version="1.0.0" /></ItemGroup>""");
        foreach (var consumer in new[] { "FromProject", "FromPackage" })
        {
            workspace.Module(consumer, "App", "console.log(new Shop.Sales.Order(unit).greet());", "Sales");
            workspace.Page(consumer, "App");
        }

        workspace.Dotnet("build", "FromProject", "-c", "Release");
        workspace.Dotnet("pack", "Test.Core", "--no-restore", "-o", Feed.Packages);
        workspace.Dotnet("pack", "Test.Sales", "--no-build", "-o", Feed.Packages);
        Directory.Delete(workspace["Test.Core"], recursive: true);
        Directory.Delete(workspace["Test.Sales"], recursive: true);
        foreach (var configuration in Workspace.Configurations)
        {
            workspace.Dotnet("build", "FromPackage", "-c", configuration);
            await Browser.AssertLogs(workspace[$"FromPackage/bin/{configuration}/net10.0/site"], "Hello, kg");
        }

        Assert.AreEqual(Snapshot.Bytes(workspace[$"FromProject/{Site}"]), Snapshot.Bytes(workspace[$"FromPackage/{Site}"]));
        Assert.IsFalse(Contents("Test.Core").Any(name => name.Contains("secret", StringComparison.Ordinal) || name.Contains("demo", StringComparison.Ordinal)));
        Assert.AreEqual(
            "index.json src/Test.Sales/modules/Sales/code.ts src/Test.Sales/modules/Sales/module.json src/tsconfig.base.json",
            string.Join(' ', Contents("Test.Sales").Select(name => name["tsmodules/".Length..]).Order(StringComparer.Ordinal)));
    }

    private static List<string> Contents(string id)
    {
        using var package = ZipFile.OpenRead(Path.Join(Feed.Packages, $"{id}.1.0.0.nupkg"));
        return [.. package.Entries.Select(entry => entry.FullName).Where(name => name.StartsWith("tsmodules/", StringComparison.Ordinal))];
    }
}
