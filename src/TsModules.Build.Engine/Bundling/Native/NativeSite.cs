using System.Collections.Concurrent;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>The text of a page's import map.</summary>
/// <param name="Root">The URL of the site's root that its addresses start with.</param>
internal sealed record ImportMap(string Root, string Text)
{
    /// <summary>What a Content-Security-Policy lists to allow it.</summary>
    public string Hash => "sha256-" + Convert.ToBase64String(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(Text)));

    /// <summary>The pages of the site that hold it.</summary>
    public ConcurrentBag<SitePath> Pages { get; } = [];
}

/// <summary>The site's ES modules once they are written: what pages, the loader and the site manifest say of them.</summary>
internal sealed class NativeSite(NativeGraph graph, BuildOptions options)
{
    private readonly ConcurrentDictionary<string, ImportMap> _maps = [];

    public bool HasModules => graph.All.Count > 0;

    /// <summary>Those of the pages so far, and for a server's own pages, those for the site's root and for a site at the root of its host.</summary>
    public IEnumerable<ImportMap> ImportMaps => !HasModules ? []
        : _maps.Keys.Concat(options.BaseUrl.Length > 0 ? [RootFor(0)] : [RootFor(0), "/"]).Distinct().OrderBy(root => root.Length).ThenBy(root => root, StringComparer.Ordinal).Select(MapAt);

    public List<NativeModule> Entries(ILoadable item) => item is Module module ? graph.Entries(module) : [];

    /// <summary>Whether a top-level await may hold up an entry. A page's later tags would not wait for it.</summary>
    public bool Awaits(ILoadable item) => Entries(item).Exists(graph.Awaits);

    /// <summary>The globals that its ES modules assign, and with <paramref name="withScripts"/> those that its global scripts declare.</summary>
    public IEnumerable<string> Globals(ILoadable item, bool withScripts) => NativeModule.Reached(Entries(item)).Where(module => module.IsCompiled).SelectMany(module => graph.Syntax[module.Source!].Globals)
        .Concat(!withScripts ? [] : item is Library library ? new[] { library.Exports }.OfType<string>()
            : graph.Site.Plan.Modules[(Module)item].Scripts.Where(file => graph.Site.Linkages[file].Role == ScriptRole.Global).SelectMany(file => file.Outline.Declared));

    /// <summary>It names every module of the site, so all pages of one depth share its hash.</summary>
    public ImportMap MapFor(SitePath page)
    {
        var map = MapAt(RootFor(page.Value.Count(c => c == '/')));
        map.Pages.Add(page);
        return map;
    }

    /// <summary>The call that hands the loader its <c>NativeConfig</c>. Only this script says <c>import()</c>, so that ours stay ES5.</summary>
    public string ForLoader()
    {
        IEnumerable<(string, string)> Members(NativeModule module)
        {
            yield return ("url", JsonText.Quote(module.File.Path.Url));
            if (module.DebugFile is { } debug)
                yield return ("debug", JsonText.Quote(debug.Path.Url));
            if (module.Imports.Count > 0)
                yield return ("imports", JsonText.Array(module.Imports.Select(import => import.Id)));
            if (module.Kind != NativeKind.Exports)
                yield return (module.IsCompiled ? "isValue" : "isFacade", "true");
        }

        var config = JsonText.Object([
            ("modules", JsonText.Object(graph.All.Select(module => (module.Id, JsonText.Object(Members(module)))))),
            ("entries", JsonText.Object(graph.Site.Graph.Modules.Select(module => (module.Name, JsonText.Array(Entries(module).Select(entry => entry.Id)))))),
            ("awaiting", JsonText.Array(graph.Site.Graph.Modules.SelectMany(Entries).Where(graph.Awaits).Select(entry => entry.Id))),
            ("integrity", Integrity("")),
        ]);
        return $"tsModules.native({config}, function (url) {{ return import(url); }});\n";
    }

    /// <summary>An address in an import map must be absolute, or start with a dot or a slash.</summary>
    private string RootFor(int depth) => options.BaseUrl.Length == 0 ? (depth == 0 ? "./" : string.Concat(Enumerable.Repeat("../", depth)))
        : SiteUrl.Base(options) is var root && (root[0] == '/' || root.StartsWith("./", StringComparison.Ordinal) || root.Contains("://", StringComparison.Ordinal)) ? root : "./" + root;

    private string Integrity(string root) => JsonText.Object(options.Integrity
        ? graph.All.SelectMany(module => new[] { module.File, module.DebugFile }).OfType<SiteFile>().Select(file => (root + file.Path.Url, JsonText.Quote(file.Integrity)))
        : []);

    /// <summary>The names of modules and the other ids of libraries are there for a page's own module scripts.</summary>
    private IEnumerable<(string Key, SiteFile File)> Keys() => [
        .. graph.All.Select(module => (NativeModule.Specifier(module.Id, isDebug: false), module.File)),
        .. graph.All.Where(module => module.DebugFile is not null).Select(module => (NativeModule.Specifier(module.Id, isDebug: true), module.DebugFile!)),
        .. graph.All.SelectMany(module => (module.Owner is Library library ? library.Ids : module.Source is { } source && source == graph.Site.Plan.Modules[source.Module!].Main ? [module.Owner.Name] : [])
            .Select(id => (NativeModule.Specifier(id, isDebug: false), module.File))),
    ];

    private ImportMap MapAt(string root) => _maps.GetOrAdd(root, _ => new(root, JsonText.Object([
        ("imports", JsonText.Object(Keys().DistinctBy(entry => entry.Key).Select(entry => (entry.Key, JsonText.Quote(root + entry.File.Path.Url))))),
        .. options.Integrity ? new[] { ("integrity", Integrity(root)) } : [],
    ]).Replace("<", "\\u003c", StringComparison.Ordinal)));
}
