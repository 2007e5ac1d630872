using System.IO.Compression;
using System.Reflection;
using System.Security;
using System.Xml.Linq;

namespace TsModules.Build.Benchmarks;

/// <summary>A folder outside the repository with the package, a private NuGet cache, the peers' tools and the sites.</summary>
internal sealed class Workspace : IDisposable
{
    private const string Mark = ".tsmodules-benchmarks";
    private const string EsbuildVersion = "0.28.2";

    private readonly bool _isKept;

    public Workspace(Options options)
    {
        _isKept = options.Work is not null;
        Root = Directory.CreateDirectory(options.Work ?? Directory.CreateTempSubdirectory("tsmodules-benchmarks-").FullName).FullName;
        if (!File.Exists(this[Mark]) && Directory.EnumerateFileSystemEntries(Root).Any())
            throw new BenchmarkException($"{Root} holds files that are not the benchmark's. Give --work a new or empty folder.");
        Write(Mark, "");
        try
        {
            Version = Publish(options.Package);
            Configure();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Root { get; }

    /// <summary>Of TsModules.Build.</summary>
    public string Version { get; }

    /// <summary>The native compiler that restoring TsModules.Build has brought.</summary>
    public string Compiler => field ??= Directory.GetDirectories(this["packages/microsoft.typescript.msbuild"])
        .Select(package => Path.Join(package, "tools/runtimes", System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier, Executable("tsc"))).Last(File.Exists);

    public string Esbuild => field ??= InstallEsbuild();

    public string this[string path] => Path.Join(Root, path);

    public void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], text);
    }

    public void Delete(string folder)
    {
        if (Directory.Exists(this[folder]))
            Directory.Delete(this[folder], recursive: true);
    }

    public void Dispose()
    {
        if (!_isKept)
            Delete("");
    }

    private static string Executable(string name) => OperatingSystem.IsWindows() ? name + ".exe" : name;

    private string Publish(string? package)
    {
        Delete("feed");
        Delete("packages/tsmodules.build");
        Directory.CreateDirectory(this["feed"]);
        if (package is null)
            return Pack();
        using var archive = ZipFile.OpenRead(File.Exists(package) ? package : throw new BenchmarkException($"There is no file {package}."));
        using var nuspec = archive.Entries.Single(entry => entry.Name.EndsWith(".nuspec", StringComparison.Ordinal)).Open();
        var version = XDocument.Load(nuspec).Descendants().First(element => element.Name.LocalName == "version").Value;
        File.Copy(package, this[$"feed/TsModules.Build.{version}.nupkg"]);
        return version;
    }

    private string Pack()
    {
        // No other source has this version, so none can stand in for the fresh package.
        const string Unpublished = "0.0.0-benchmark";
        Console.Error.WriteLine("Packing TsModules.Build");
        var repository = typeof(Workspace).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Repository").Value!;
        new Command(repository, "dotnet", "pack", "src/TsModules.Build.Tasks", "-c", "Release", "-o", this["feed"], $"-p:PackageVersion={Unpublished}").Run();
        return Unpublished;
    }

    /// <summary>The user's own sources still apply, and their package folder saves downloading the compiler again.</summary>
    private void Configure()
    {
        var machine = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        Write("nuget.config", $"""
            <configuration>
              <packageSources>
                <add key="fresh" value="feed" />
                <add key="machine" value="{SecurityElement.Escape(Directory.CreateDirectory(machine).FullName)}" />
              </packageSources>
            </configuration>
            """);
        Write("Directory.Build.props", """
            <Project>
              <PropertyGroup>
                <RestorePackagesPath>$(MSBuildThisFileDirectory)packages</RestorePackagesPath>
                <ManagePackageVersionsCentrally>false</ManagePackageVersionsCentrally>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
            </Project>
            """);
    }

    /// <returns>The native program, so that the limit does not pay for starting Node.js.</returns>
    private string InstallEsbuild()
    {
        Write("tools/package.json", $$"""{ "private": true, "dependencies": { "esbuild": "{{EsbuildVersion}}" } }""");
        string[] install = ["install", "--ignore-scripts", "--no-audit", "--no-fund"];
        (OperatingSystem.IsWindows() ? new Command(this["tools"], "cmd", ["/c", "npm", .. install]) : new Command(this["tools"], "npm", install)).Run();
        return Directory.GetFiles(this["tools/node_modules/@esbuild"], Executable("esbuild"), SearchOption.AllDirectories).Single();
    }
}
