using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace TsModules.Build.Package.Tests;

[TestClass]
public sealed class PackageTests
{
    [TestMethod]
    public void Pack_CarriesReadmeLicenceAndANoticeForEachLibrary()
    {
        using var package = ZipFile.OpenRead(Feed.Nupkg);
        var names = package.Entries.Select(entry => entry.FullName).ToList();

        CollectionAssert.IsSubsetOf(new[] { "README.md", "LICENSE", "THIRD-PARTY-NOTICES.md" }, names);
        Assert.Contains("""<license type="expression">MIT</license>""", Text(package, "TsModules.Build.nuspec"));
        var libraries = names.Where(name => name.EndsWith(".dll", StringComparison.Ordinal)).Select(name => Path.GetFileNameWithoutExtension(name))
            .Where(name => !name.StartsWith("TsModules.", StringComparison.Ordinal)).ToList();
        Assert.IsNotEmpty(libraries);
        foreach (var library in libraries)
            Assert.Contains($"[{library}]", Text(package, "THIRD-PARTY-NOTICES.md"));
    }

    [TestMethod]
    public void Pack_DependsOnTheCompilerThatTheTargetsLookFor()
    {
        using var package = ZipFile.OpenRead(Feed.Nupkg);
        var version = Text(package, "build/TsModules.Defaults.targets").Split("_TsModulesCompilerVersion>")[1].TrimEnd('<', '/');

        Assert.Contains($"""<dependency id="Microsoft.TypeScript.MSBuild" version="{version}" """, Text(package, "TsModules.Build.nuspec"));
        Assert.IsFalse(package.Entries.Any(entry => Path.GetFileNameWithoutExtension(entry.Name) == "tsc"));
    }

    [TestMethod]
    public void Pack_VisualStudiosTaskNeedsOnlyMSBuild()
    {
        using var package = ZipFile.OpenRead(Feed.Nupkg);
        using var bytes = new MemoryStream();
        package.Entries.Single(entry => entry.FullName.StartsWith("tasks/netstandard2.0/", StringComparison.Ordinal)).Open().CopyTo(bytes);
        bytes.Position = 0;
        using var assembly = new PEReader(bytes);
        var metadata = assembly.GetMetadataReader();

        CollectionAssert.AreEquivalent(
            new[] { "netstandard", "Microsoft.Build.Framework", "Microsoft.Build.Utilities.Core" },
            metadata.AssemblyReferences.Select(reference => metadata.GetString(metadata.GetAssemblyReference(reference).Name)).ToList());
    }

    private static string Text(ZipArchive package, string name)
    {
        using var reader = new StreamReader(package.GetEntry(name)!.Open());
        return reader.ReadToEnd();
    }
}
