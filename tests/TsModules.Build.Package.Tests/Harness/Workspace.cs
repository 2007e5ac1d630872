using System.Diagnostics;
using System.Text.RegularExpressions;

namespace TsModules.Build.Package.Tests.Harness;

/// <summary>A user's folder of projects, outside the repository, built by the real <c>dotnet</c> from the packed package.</summary>
internal sealed partial class Workspace : IDisposable
{
    private readonly TempFolder _folder = new();

    public Workspace() => Write("nuget.config", Feed.NuGetConfig);

    public static string[] Configurations { get; } = ["Debug", "Release"];

    public static string PackageReference => $"""<ItemGroup><PackageReference Include="TsModules.Build" Version="{Feed.Version}" /></ItemGroup>""";

    /// <summary>For the commands that follow. Null removes a variable.</summary>
    public Dictionary<string, string?> Variables { get; } = new() { ["PATH"] = Feed.SearchPath, ["NUGET_PACKAGES"] = Feed.Cache, ["MSBUILDDISABLENODEREUSE"] = "1", ["DOTNET_CLI_UI_LANGUAGE"] = "en" };

    public string this[string path] => _folder[path];

    public static string References(params string[] projects) =>
        $"<ItemGroup>{string.Concat(projects.Select(name => $"""<ProjectReference Include="../{name}/{name}.csproj" />"""))}</ItemGroup>";

    public void Write(string path, string text) => _folder.Write(path, text);

    public string Read(string path) => File.ReadAllText(this[path]);

    /// <summary>Writes <c>folder/Name.csproj</c>, which references the package.</summary>
    public void Project(string folder, string body = "", string sdk = "Microsoft.NET.Sdk") => PlainProject(folder, PackageReference + body, sdk);

    public void PlainProject(string folder, string body = "", string sdk = "Microsoft.NET.Sdk") => Write($"{folder}/{Path.GetFileName(folder)}.csproj", $"""
        <Project Sdk="{sdk}">
          <PropertyGroup>{(body.Contains("<TargetFramework", StringComparison.Ordinal) ? "" : "<TargetFramework>net10.0</TargetFramework>")}</PropertyGroup>
          {body}
        </Project>
        """);

    /// <summary>Writes a module of one script.</summary>
    public void Module(string project, string name, string script, params string[] dependencies)
    {
        Write($"{project}/modules/{name}/module.json", $$"""{ "dependencies": [{{string.Join(", ", dependencies.Select(dependency => $"\"{dependency}\""))}}] }""");
        Write($"{project}/modules/{name}/code.ts", script);
    }

    /// <summary>Writes the index page, which loads one module.</summary>
    public void Page(string project, string module) =>
        Write($"{project}/pages/index.sbnhtml", $$$"""<!doctype html><meta charset="utf-8">{{ styles "{{{module}}}" }}<body>{{ scripts "{{{module}}}" }}""");

    /// <summary>Puts the package's assemblies in <c>tasks/</c> without the precompiled ones, as every other platform has them.</summary>
    public void CopyPortableTasks()
    {
        foreach (var file in Snapshot.Names(Feed.Installed).Where(name => name.StartsWith("tasks/net", StringComparison.Ordinal)))
            _folder.Write(file, File.ReadAllBytes(Path.Join(Feed.Installed, file)));
    }

    /// <summary>Runs <c>dotnet</c>, which must succeed with no warning, and returns its output.</summary>
    public string Dotnet(params string[] arguments)
    {
        var output = Run(arguments).Succeeded().Output;
        Assert.IsEmpty(Problems(output), output);
        return output;
    }

    /// <summary>Runs <c>dotnet</c>, which must fail, and returns its errors and warnings.</summary>
    public string[] Fails(params string[] arguments)
    {
        var result = Run(arguments);
        Assert.AreNotEqual(0, result.ExitCode, result.Output);
        return Problems(result.Output);
    }

    public CommandResult Run(params string[] arguments) => Command.Run(StartInfo(arguments));

    public ProcessStartInfo StartInfo(params string[] arguments)
    {
        var start = new ProcessStartInfo(Feed.Dotnet, arguments) { WorkingDirectory = _folder.Root };

        // `dotnet test` leaves the settings of its own MSBuild in the environment.
        foreach (var name in start.Environment.Keys.Where(name => name.TrimStart('_').StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return start;
    }

    /// <summary>The distinct errors and warnings of a log, without the name of the project after each.</summary>
    public static string[] Problems(string output) => [.. ProblemLine().Matches(output).Select(match => match.Groups[1].Value).Distinct()];

    public void Dispose() => _folder.Dispose();

    [GeneratedRegex(@"^\s*(?:\d+>)?(.*\b(?:warning|error) ?\w*: .*?)(?: \[[^\[\]]*\])?\r?$", RegexOptions.Multiline)]
    private static partial Regex ProblemLine();
}
