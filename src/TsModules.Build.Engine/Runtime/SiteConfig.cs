using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Runtime;

/// <summary>Writes the <c>SiteConfig</c> of types.d.ts, which tells a loader what the site has. No bundle names another, so this alone changes with each.</summary>
internal sealed class SiteConfig(LinkedSite site, IReadOnlyList<Bundle> bundles, BuildOptions options)
{
    private readonly Dictionary<ILoadable, int> _positions = bundles.Select((bundle, i) => (bundle.Owner, i)).ToDictionary();

    private IEnumerable<SourceFile> Scripts => site.Graph.Modules.SelectMany(module => site.Plan.Modules[module].Scripts);

    public string ForLoader() => JsonText.Object(Common(
        Scripts.SelectMany(file => file.Outline.AmdNames.Select(name => (name, (ILoadable)file.Module!)))
            .Concat(site.Graph.Libraries.All.SelectMany(library => library.Ids.Append(library.LoadId).Select(id => (id, (ILoadable)library)))),
        []));

    public string ForRequireJs(SiteContent content)
    {
        var files = Scripts.Where(file => site.Linkages[file].Role != ScriptRole.Global || site.Imported.Contains(file))
            .SelectMany(file => file.Outline.AmdNames.DefaultIfEmpty(file.Id).Select(id => (id, file.Module!, File: site.Linkages[file].Role == ScriptRole.Global ? null : content.Find(ModuleBundler.PathOf(file)))))
            .DistinctBy(entry => entry.id).ToList();
        var ids = files.Select(entry => (entry.id, (ILoadable)entry.Item2)).Concat(site.Graph.Libraries.All.Select(library => (library.LoadId, (ILoadable)library)));
        return JsonText.Object([
            .. Common(ids, files.Select(entry => entry.File).OfType<SiteFile>()),
            ("files", Table(files.Select(entry => (entry.id, entry.File?.Path.Url ?? "")))),
            ("paths", Table(Paths())),
            ("map", JsonText.Object(RequireJsMap.Of(site).Select(scope => (scope.Key, Table(scope.Select(entry => (entry.From, entry.To))))))),
        ]);
    }

    private static string Table(IEnumerable<(string Name, string Text)> entries) => JsonText.Object(entries.DistinctBy(entry => entry.Name).Select(entry => (entry.Name, JsonText.Quote(entry.Text))));

    private static string Urls(IEnumerable<ScriptAddress> scripts) => JsonText.Array(scripts.Select(script => script.File?.Path.Url ?? script.Url!));

    /// <summary>Modules, and the entries of <c>paths</c> that name a folder. Libraries and per-source files get theirs in the browser, which knows of <c>?debug</c>.</summary>
    private IEnumerable<(string, string)> Paths() => site.Graph.Modules.Select(module => (module.Name, SitePath.Escape(module.SiteFolder))).Concat(
        from path in site.Graph.Libraries.Settings.Paths
        where site.Graph.Libraries.Locator.FindListed(path.Key) is null
        let folder = SitePath.TryParse(path.Value.Places[0].Text.TrimStart('~', '/'))
        where folder is not null
        select (path.Key, folder.Url));

    private IEnumerable<(string, string)> Common(IEnumerable<(string Id, ILoadable Owner)> ids, IEnumerable<SiteFile> moreFiles)
    {
        string Positions(IEnumerable<(string Id, ILoadable Owner)> entries) => JsonText.Object(entries.DistinctBy(entry => entry.Id).Select(entry => (entry.Id, $"{_positions[entry.Owner]}")));
        var files = bundles.SelectMany(bundle => bundle.Scripts.Concat(bundle.DebugScripts ?? []).Select(script => script.File).Concat(bundle.Styles.Linked)).OfType<SiteFile>().Concat(moreFiles);
        return [
            ("items", $"[\n{string.Join(",\n", bundles.Select(bundle => JsonText.Object(Item(bundle))))}\n]"),
            ("modules", Positions(site.Graph.Modules.Select(module => (module.Name, (ILoadable)module)))),
            ("ids", Positions(ids)),
            ("integrity", Table(options.Integrity ? files.Select(file => (file.Path.Url, file.Integrity)) : [])),
        ];
    }

    private IEnumerable<(string, string)> Item(Bundle bundle)
    {
        yield return ("needs", $"[{string.Join(',', bundle.Owner.Dependencies.Select(needed => _positions[needed]))}]");
        yield return ("scripts", Urls(bundle.Scripts));
        if (bundle.DebugScripts is { } debug)
            yield return ("debug", Urls(debug));
        if (bundle.Styles.Linked.Count > 0)
            yield return ("styles", JsonText.Array(bundle.Styles.Linked.Select(sheet => sheet.Path.Url)));
        if (bundle.Owner is Module module)
        {
            yield return ("folder", JsonText.Quote(SitePath.Escape(module.SiteFolder)));
            if (site.Plan.Modules[module].Main is { } main)
                yield return ("main", JsonText.Quote(main.LoadId));
            if (bundle.Minified is not null && options.RequireJs is not null)
                yield return ("isBundle", "true");
        }
        else if (bundle.Owner is Library library)
        {
            yield return ("id", JsonText.Quote(library.LoadId));
            if (library.Exports is { } global && !global.Contains('.'))
                yield return ("global", JsonText.Quote(global));
            if (library.Exports is not null)
                yield return ("read", $"function () {{ return {Identifiers.Read(library.Exports)}; }}");
        }
    }
}
