using System.Text.Json;
using System.Text.RegularExpressions;

namespace TsModules.Build.Benchmarks.Contenders;

/// <summary>One way to build a site, in a folder of its own.</summary>
internal abstract partial class Contender(string name, Site site, Workspace workspace, string folder)
{
    private readonly Dictionary<SourceFile, int> _revisions = [];

    public string Name => name;

    public Site Site => site;

    public string Folder => workspace[Place];

    protected Workspace Workspace => workspace;

    /// <summary>Where a build leaves its minified scripts.</summary>
    protected abstract string Output { get; }

    private string Place => $"sites/{folder}-{site.Style}-{site.Size}".ToLowerInvariant();

    /// <summary>Writes the sources into an empty folder and restores, so that the next build is a cold one.</summary>
    public void Prepare()
    {
        workspace.Delete(Place);
        _revisions.Clear();
        foreach (var file in site.Files)
            WriteSource(file);
        WriteProject();
        Restore();
    }

    /// <summary>Changes the body of one method.</summary>
    /// <returns>Text that only the new version holds.</returns>
    public string Edit(SourceFile file)
    {
        _revisions[file] = _revisions.GetValueOrDefault(file) + 1;
        WriteSource(file);
        return file.Marker(_revisions[file]);
    }

    /// <summary>Builds, and checks that the minified scripts hold the latest code of every file, once.</summary>
    public Sample Build()
    {
        var sample = Run();
        var scripts = Directory.Exists(Path.Join(Folder, Output)) ? Directory.GetFiles(Path.Join(Folder, Output), "*.min.js", SearchOption.AllDirectories) : [];
        var found = scripts.SelectMany(script => Markers().Matches(File.ReadAllText(script))).Select(match => match.Value).Order().ToList();
        var expected = site.Files.Select(file => file.Marker(_revisions.GetValueOrDefault(file))).Order().ToList();
        return found.SequenceEqual(expected) ? sample : throw new BenchmarkException(
            $"{name} did not build {site}: {Path.Join(Folder, Output)} holds the code of {found.Count} files, and lacks {expected.Except(found).Count()} of the {expected.Count}.");
    }

    protected static string ProjectFile(params IEnumerable<string> items) => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
          </PropertyGroup>
          <ItemGroup>
            {string.Join("\n    ", items)}
          </ItemGroup>
        </Project>
        """;

    protected static string Package(string id, string version) => $"""<PackageReference Include="{id}" Version="{version}" />""";

    /// <summary>What TsModules.Build compiles with when there is no tsconfig.json.</summary>
    protected static Dictionary<string, object> CompilerOptions() => new() { ["target"] = "es2020", ["strict"] = false, ["skipLibCheck"] = true };

    protected abstract void WriteProject();

    protected virtual void Restore() => new Command(Folder, "dotnet", "restore").Run();

    protected virtual Sample Run() => new Command(Folder, "dotnet", "build", "-c", "Release").Run();

    protected virtual string FolderOf(Domain domain) => "";

    protected virtual string HeaderOf(SourceFile file) => "";

    protected void Write(string path, string text) => workspace.Write($"{Place}/{path}", text);

    protected void WriteJson(string path, object value) => Write(path, JsonSerializer.Serialize(value));

    [GeneratedRegex(@"marker:\w+:\w+:\d+;")]
    private static partial Regex Markers();

    private void WriteSource(SourceFile file) =>
        Write($"{FolderOf(file.Domain)}{file.Path}.ts", HeaderOf(file) + SourceCode.Of(file, site.Style, _revisions.GetValueOrDefault(file)));
}
