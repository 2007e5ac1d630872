using System.Reflection;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Tests;

/// <summary>A project that a test states inline, built by the whole pipeline with the real compiler.</summary>
internal sealed class TestSite : IDisposable
{
    public const string Page = """<!doctype html><meta charset="utf-8">{{ styles "App" }}<body>{{ scripts "App" }}""";

    private static readonly string CompilerPackage =
        typeof(TestSite).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "CompilerPackage").Value!;

    private readonly TempFolder _folder = new();

    /// <param name="files">Each file follows a line of <c>--- path</c>. A module gets an empty manifest, and the site a page for App, unless they are given.</param>
    public TestSite(string files = "")
    {
        Directory.CreateDirectory(Root);
        Write(files);
    }

    public static string NativeCompiler => Engine.Compilation.Running.Compiler.Packaged(CompilerPackage).Path;

    public static BuildOptions Debug { get; } = new() { SourceMaps = true };

    public static BuildOptions Release { get; } = new() { Bundle = true, Fingerprint = true };

    public string Root => _folder["Site"];

    public string Output => this["bin/site"];

    /// <summary>Changes the options of every build.</summary>
    public Func<BuildOptions, BuildOptions> Options { get; set; } = options => options;

    public string? Compiler { get; set; }

    /// <summary>The folders beside this project's that it references; each references those after it.</summary>
    public string[] References { get; set; } = [];

    public string this[string path] => Path.GetFullPath(path, Root);

    /// <summary>A site with the tests' packages, on RequireJS or on our own loader.</summary>
    public static TestSite OnEitherLoader(bool requireJs, string files) =>
        new TestSite(files) { Options = options => options with { RequireJs = requireJs ? "node_modules/requirejs/require.js" : null } }.WithPackages();

    public void Write(string files)
    {
        foreach (var parts in ("\n" + files).Split("\n--- ").Skip(1).Select(section => section.Split('\n', 2)))
            _folder.Write(this[parts[0]], parts.ElementAtOrDefault(1) ?? "");
    }

    public void CopyFrom(string folder, string to = ".")
    {
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            _folder.Write(this[Path.Join(to, Path.GetRelativePath(folder, file))], File.ReadAllBytes(file));
    }

    /// <summary>Puts the tests' pinned packages within the project's reach.</summary>
    public TestSite WithPackages()
    {
        Directory.CreateSymbolicLink(_folder["node_modules"], NpmPackages.Path("."));
        return this;
    }

    public BuildResult Run(BuildOptions? options = null, CacheMemory? memory = null, string project = "Site") => SiteBuilder.Build(Request(options, project), memory);

    public BuildRequest Request(BuildOptions? options = null, string project = "Site")
    {
        string[] chain = [.. References.Prepend("Site").SkipWhile(name => name != project)];
        if (!Directory.Exists(this["pages"]) && Directory.Exists(this["modules/App"]))
            Write("--- pages/index.sbnhtml\n" + Page);
        var projects = chain.Select((name, i) => new ProjectInput(name, _folder[name], ManifestsOf(_folder[name + "/modules"]))
        {
            References = [.. chain.Skip(i + 1).Take(1).Select(next => _folder[next])],
            CacheDirectory = _folder[name + "/obj/cache"],
            Compiler = Compiler,
        });
        return new([.. projects], Options(options ?? Debug), _folder[project + "/bin/site"], _folder[project + "/obj/state"], CompilerPackage);
    }

    /// <summary>Builds, and asserts that there are exactly these warnings.</summary>
    public BuildResult Build(BuildOptions? options = null, params string[] warnings)
    {
        var result = Run(options);
        Assert.IsTrue(result.Succeeded, Log(result));
        Assert.AreEqual(string.Join(' ', warnings), string.Join(' ', result.Diagnostics.Where(problem => problem.Severity == Severity.Warning).Select(problem => problem.Code)), Log(result));
        return result;
    }

    /// <summary>Asserts that the build fails with one error for each text, which its line holds.</summary>
    public void AssertErrors(params string[] expected)
    {
        var result = Run();
        var errors = Log(result).Split('\n').Where(line => line.Contains(": error ", StringComparison.Ordinal)).ToList();
        Assert.HasCount(expected.Length, errors, Log(result));
        foreach (var (text, line) in expected.Zip(errors))
            Assert.Contains(text, line);
    }

    /// <summary>Asserts that the page prints these lines in Debug and in Release.</summary>
    public async Task AssertLogs(params string[] expected)
    {
        foreach (var options in new[] { Debug, Release })
        {
            Build(options);
            await Browser.AssertLogs(Output, expected);
        }
    }

    public string Log(BuildResult result) => string.Join('\n', result.Diagnostics).Replace(Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal).Replace('\\', '/');

    public string Read(string sitePath) => File.ReadAllText(Path.Join(Output, sitePath));

    /// <summary>The hash of each file of the site, by its path.</summary>
    public SortedDictionary<string, string> Files() => new(
        Directory.GetFiles(Output, "*", SearchOption.AllDirectories).ToDictionary(file => DiskPath.Relative(Output, file), file => ContentHash.Of(File.ReadAllBytes(file))), StringComparer.Ordinal);

    public void Dispose() => _folder.Dispose();

    private static List<string> ManifestsOf(string modules)
    {
        if (!Directory.Exists(modules))
            return [];
        List<string> In(string folder) => [.. Directory.GetFiles(folder, "module.json", new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive })];
        foreach (var folder in Directory.GetDirectories(modules).Where(folder => In(folder).Count == 0))
            File.WriteAllText(Path.Join(folder, "module.json"), "{}");
        return In(modules);
    }
}
