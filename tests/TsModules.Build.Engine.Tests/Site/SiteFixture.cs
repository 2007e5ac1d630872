using TsModules.Build.Engine.Caching;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Tests.Site;

/// <summary>A project named App in a temporary folder, for tests that run one stage on it.</summary>
internal sealed class SiteFixture : IDisposable
{
    private readonly TempFolder _folder = new();
    private BuildContext? _context;

    public SiteFixture(params (string Path, string Text)[] files)
    {
        Projects = [new("App", Directory.CreateDirectory(_folder["App"]).FullName, [])];
        foreach (var (path, text) in files)
            Write(path, text);
    }

    public List<ProjectInput> Projects { get; }

    public List<ModuleFolder> Modules { get; } = [];

    public BuildOptions Options { get; set; } = new();

    public string Output => this["dist"];

    public BuildRequest Request => new(Projects, Options, Output, this["obj/state"], "");

    /// <summary>Of the last stage that ran.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _context!.Diagnostics.ToList();

    public string Codes => string.Join(' ', Diagnostics.Select(diagnostic => diagnostic.Code));

    public string Log => string.Join('\n', Diagnostics).Replace(Projects[0].Directory + Path.DirectorySeparatorChar, "", StringComparison.Ordinal).Replace('\\', '/');

    public string this[string path] => _folder["App/" + path];

    public string Write(string path, string text) => _folder.Write("App/" + path, text);

    public string Write(string path, byte[] bytes) => _folder.Write("App/" + path, bytes);

    public void Link(string path, string target)
    {
        Directory.CreateDirectory(DiskPath.Parent(this[path]));
        File.CreateSymbolicLink(this[path], this[target]);
    }

    /// <summary>A new build's context, with the cache that earlier ones left.</summary>
    public BuildContext Start()
    {
        _context?.Cache.Dispose();
        var diagnostics = new DiagnosticBag();
        return _context = new(Options, new InputFiles(diagnostics), diagnostics, new BuildCache(this["obj/cache"]), CancellationToken.None);
    }

    public IReadOnlyDictionary<SitePath, StaticFile> Collect(BuildContext? context = null) => StaticFiles.Collect(new ProjectGraph(Projects), Modules, context ?? Start());

    /// <summary>Every file of the output folder with its text, and every folder, one a line.</summary>
    public string Snapshot() => !Directory.Exists(Output) ? "" : string.Join('\n', Directory.GetFileSystemEntries(Output, "*", SearchOption.AllDirectories)
        .Select(entry => DiskPath.Relative(Output, entry) + (Directory.Exists(entry) ? "/" : "=" + File.ReadAllText(entry))).Order(StringComparer.Ordinal));

    public void Dispose()
    {
        _context?.Cache.Dispose();
        _folder.Dispose();
    }
}
