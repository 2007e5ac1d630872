using TsModules.Build.Engine.Compilation.Configuration;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>Every module's files, and the resolver that linked them.</summary>
internal sealed record SourcePlan(ModuleGraph Graph, IReadOnlyDictionary<Module, ModuleSources> Modules, ImportResolver Resolver);

/// <summary>Works out which files each module loads, which stand alone, and which typings it sees.</summary>
internal sealed class SourcePlanner
{
    private readonly ModuleGraph _graph;
    private readonly BuildContext _context;
    private readonly Dictionary<Module, ModuleSources> _modules;
    private readonly SourceCatalog _catalog;
    private readonly ImportResolver _resolver;
    private readonly SourceLinks _links;
    private readonly HashSet<SourceFile> _placed = [];

    private SourcePlanner(ModuleGraph graph, NodePackages packages, IReadOnlyDictionary<SitePath, StaticFile> staticFiles, BuildContext context)
    {
        (_graph, _context) = (graph, context);
        var configs = new TsConfigReader(packages, context);
        _modules = graph.Modules.ToDictionary(module => module, module => new ModuleSources(module, configs.For(module)));
        _catalog = new(graph, context);
        _resolver = new(graph, _modules, _catalog, packages, staticFiles, context);
        _links = new(graph, _catalog, _resolver, packages, context);
    }

    public static SourcePlan Plan(ModuleGraph graph, NodePackages packages, IReadOnlyDictionary<SitePath, StaticFile> staticFiles, BuildContext context) =>
        new SourcePlanner(graph, packages, staticFiles, context).Plan();

    private static IEnumerable<SourceFile> Imported(SourceFile file) => file.Imports.Values.Select(target => target.Source).OfType<SourceFile>();

    private SourcePlan Plan()
    {
        var all = _graph.Modules.Select(module => _modules[module]).ToList();
        var selections = all.ConvertAll(sources => new ScriptSelection(sources, _catalog, _graph, _context));
        ReadFolders(all, selections);
        var listed = selections.ConvertAll(selection => selection.Listed());
        foreach (var (sources, selection) in all.Zip(selections))
            sources.Main = selection.Main();
        foreach (var (sources, files) in all.Zip(listed))
            PlaceListed(sources, files);
        FollowImports(new(all.SelectMany(sources => sources.Scripts)));
        all.ForEach(PlaceNeededByUnlisted);
        foreach (var (sources, selection, files) in all.Zip(selections, listed))
        {
            PlaceAlone(sources);
            CollectTypings(sources, [.. files, .. selection.SharedTypings()]);
        }

        var plan = new SourcePlan(_graph, _modules, _resolver);
        new SourceChecks(plan, _context).Run();
        return plan;
    }

    private void ReadFolders(List<ModuleSources> all, List<ScriptSelection> selections)
    {
        var locator = _graph.Libraries.Locator;
        var libraryFiles = _graph.Libraries.Settings.Paths.Keys.Select(locator.FindListed).Where(place => place?.Path is not null)
            .SelectMany(place => new[] { place!.File, locator.MinifiedTwin(place.File) }).OfType<string>().ToHashSet();
        var paths = all.SelectMany((sources, i) => selections[i].InFolder(libraryFiles).Select(path => (sources.Module, path))).ToList();
        foreach (var file in Workers.Map(paths, entry => _catalog.Get(entry.path, entry.Module, default), _context.Cancellation).OfType<SourceFile>())
            _modules[file.Module!].InFolder.Add(file);
    }

    /// <summary>A tag pulls a file forward, as in <c>tsc --outFile</c>, but not against the place that the manifest gives it.</summary>
    private void PlaceListed(ModuleSources sources, List<SourceFile> listed)
    {
        var isListed = listed.Where(file => !file.IsTagList).ToHashSet();
        foreach (var file in listed)
        {
            var keepsPlace = sources.Named.ContainsKey(file) && !file.IsTagList;
            Place(file, sources, sources.Scripts, target => !isListed.Contains(target) || !(keepsPlace || sources.Named.ContainsKey(target)));
        }
        if (sources.Main is { } main)
            Place(main, sources, sources.Scripts);
    }

    private void Place(SourceFile root, ModuleSources sources, List<SourceFile> order, Func<SourceFile, bool>? mayPull = null)
    {
        var lists = new HashSet<SourceFile>();
        void Visit(SourceFile file)
        {
            var isList = file.IsTagList || file.Kind == SourceKind.Typings || file.Module is null;
            if ((file.Module ?? sources.Module) != sources.Module || !(isList ? lists : _placed).Add(file))
                return;
            foreach (var target in _links.Link(file, sources).References.Where(target => mayPull?.Invoke(target) != false))
                Visit(target);
            if (!isList)
                order.Add(file);
        }

        Visit(root);
    }

    private void Reach(SourceFile file, Queue<SourceFile> importers)
    {
        var sources = _modules[file.Module!];
        var count = sources.Scripts.Count;
        Place(file, sources, sources.Scripts);
        sources.Scripts[count..].ForEach(importers.Enqueue);
    }

    private void FollowImports(Queue<SourceFile> importers)
    {
        while (importers.TryDequeue(out var file))
        {
            foreach (var target in Imported(file).Where(target => !_placed.Contains(target)))
                Reach(target, importers);
        }
    }

    /// <summary>An unlisted file of interfaces has nothing to run, but others need its types. And what an unlisted file imports from other modules, those must hold.</summary>
    private void PlaceNeededByUnlisted(ModuleSources sources)
    {
        var importers = new Queue<SourceFile>();
        foreach (var file in sources.InFolder.Where(file => file.Kind != SourceKind.Typings && !_placed.Contains(file)).ToList())
        {
            if (file is { Kind: SourceKind.TypeScript, Outline: { HasCode: true, HasValues: false, IsExternal: false } })
                Place(file, sources, sources.Scripts, target => false);
            foreach (var target in Imported(_links.Link(file, sources)).Where(target => target.Module != sources.Module))
                Reach(target, importers);
        }
        FollowImports(importers);
    }

    private void PlaceAlone(ModuleSources sources)
    {
        foreach (var file in sources.InFolder.Where(file => file.Kind != SourceKind.Typings && !file.IsTagList))
            Place(file, sources, sources.Alone);
        for (var i = 0; i < sources.Alone.Count; i++)
        {
            foreach (var target in Imported(sources.Alone[i]).ToList())
                Place(target, sources, sources.Alone);
        }
    }

    private void CollectTypings(ModuleSources sources, IEnumerable<SourceFile> listed)
    {
        var (module, config, at) = (sources.Module, sources.Config, new Location(sources.Module.Manifest.File, 1, 1));
        var libraries = LoadSequence.Of(module.Dependencies.OfType<Library>()).OfType<Library>().SelectMany(library => library.Ids.Select(id => _resolver.OfLibrary(id, module, at))).ToList();
        var types = config["types"]?.Items.Where(name => name.Text != "*").Select(name => _links.TypesPackage(name.Text, sources, name.Location))
            ?? (config.TypeRoots ?? []).SelectMany(_context.Files.List).Where(entry => entry.IsFolder).Select(entry => _context.Files.FindFile(entry.Path, "index.d.ts"));
        var named = types.Concat((config.Files ?? []).Where(entry => NodePackages.Holds(entry.Text)).Select(entry => _context.Files.FindFile(module.Root, entry.Text)))
            .OfType<string>().Where(module.Project.MayRead).ToList();
        sources.PackageTypings.UnionWith(libraries.Select(target => target.PackageTypings).OfType<string>().Concat(named.Where(NodePackages.Holds)));

        var pending = new Queue<SourceFile?>([
            .. libraries.Select(target => target.Typings), .. named.Where(file => !NodePackages.Holds(file)).Select(file => _catalog.Get(file, module, at)),
            .. listed, .. sources.Scripts, .. sources.Alone, .. sources.InFolder]);
        var seen = new HashSet<SourceFile>();
        while (pending.TryDequeue(out var file))
        {
            if (file is null || (file.Kind != SourceKind.Typings && (file.Module ?? module) != module) || !seen.Add(file))
                continue;
            _links.Link(file, _modules[file.Module ?? module]);
            if (file.Kind == SourceKind.Typings)
                sources.Typings.Add(file);
            sources.PackageTypings.UnionWith(file.PackageReferences.Concat(file.Imports.Values.Select(target => target.PackageTypings).OfType<string>()));
            foreach (var next in file.References.Concat(file.Imports.Values.Select(target => target.Typings)))
                pending.Enqueue(next);
        }
    }
}
