using System.Reflection;
using System.Security;

namespace TsModules.Build.Package.Tests.Harness;

/// <summary>The real package, packed once for all tests, and a private NuGet cache to restore it into.</summary>
[TestClass]
public static class Feed
{
    private static readonly TempFolder Folder = new();

    public static string Version { get; } = Metadata("PackageVersion");

    /// <summary>The feed. A test may pack into it too, under an id that starts with <c>Test.</c> and that no other test uses.</summary>
    public static string Packages => Folder["feed"];

    public static string Cache => Folder["cache"];

    public static string Nupkg => Path.Join(Packages, $"TsModules.Build.{Version}.nupkg");

    /// <summary>Where NuGet extracts the package.</summary>
    public static string Installed => Path.Join(Cache, "tsmodules.build", Version);

    /// <summary>A PATH with dotnet and what the Exec tasks of Microsoft's own targets need, and without Node.js.</summary>
    public static string SearchPath { get; private set; } = "";

    public static string Dotnet { get; } = new FileInfo(Command.Find("dotnet")) is var found && found.LinkTarget is null ? found.FullName : found.ResolveLinkTarget(returnFinalTarget: true)!.FullName;

    /// <summary>The mapping keeps a copy of the package in this machine's own cache from standing in for the fresh one.</summary>
    public static string NuGetConfig => $"""
        <configuration>
          <packageSources>
            <clear />
            <add key="fresh" value="{SecurityElement.Escape(Packages)}" />
            <add key="machine" value="{SecurityElement.Escape(Metadata("NuGetPackageRoot"))}" />
          </packageSources>
          <packageSourceMapping>
            <clear />
            <packageSource key="fresh"><package pattern="TsModules.*" /><package pattern="Test.*" /></packageSource>
            <packageSource key="machine"><package pattern="*" /></packageSource>
          </packageSourceMapping>
        </configuration>
        """;

    [AssemblyInitialize]
    public static void Pack(TestContext context)
    {
        Command.Run(Repository.Root, "dotnet", "pack", "src/TsModules.Build.Tasks", "-c", "Release", "-o", Packages, "-nodeReuse:false").Succeeded();
        var shell = OperatingSystem.IsWindows() ? Environment.SystemDirectory : Directory.CreateDirectory(Folder["bin"]).FullName;
        foreach (var program in OperatingSystem.IsWindows() ? [] : new[] { "sh", "chmod" })
            File.CreateSymbolicLink(Path.Join(shell, program), Command.Find(program));
        SearchPath = Path.GetDirectoryName(Dotnet) + Path.PathSeparator + shell;
    }

    [AssemblyCleanup]
    public static void Delete() => Folder.Dispose();

    private static string Metadata(string key) => typeof(Feed).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == key).Value!;
}
