using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>Finds what a module id names, by every rule that the old compiler, RequireJS or we give.</summary>
internal sealed class ImportResolver(
    ModuleGraph graph, IReadOnlyDictionary<Module, ModuleSources> modules, SourceCatalog catalog, NodePackages packages, IReadOnlyDictionary<SitePath, StaticFile> staticFiles, BuildContext context)
{
    private Dictionary<string, SourceFile> AmdNames => field ??= modules.Values.SelectMany(sources => sources.InFolder).Where(file => file.Kind != SourceKind.Typings)
        .SelectMany(file => file.Outline.AmdNames.Select(name => (name, file))).DistinctBy(entry => entry.name).ToDictionary(entry => entry.name, entry => entry.file);

    public static bool IsRelative(string id) => id is "." or ".." || id.StartsWith("./", StringComparison.Ordinal) || id.StartsWith("../", StringComparison.Ordinal);

    /// <summary>The site path that a relative id leads to.</summary>
    public static SitePath? InSite(SourceFile from, string id) =>
        from.Module is null ? null : SitePath.TryParse(from.Module.SiteFolder + from.Name[..(from.Name.LastIndexOf('/') + 1)] + id);

    /// <param name="module">The module that <paramref name="from"/> is compiled for.</param>
    public ImportTarget Resolve(SourceFile from, Module module, string id, Location at)
    {
        if (!from.Imports.TryGetValue(id, out var target))
            from.Imports[id] = target = id.Length == 0 ? ImportTarget.Nothing : Find(from, module, id, at);
        return target;
    }

    /// <summary>A library with its typings: beside its file, in its package or in <c>@types</c>.</summary>
    public ImportTarget OfLibrary(string id, Module module, Location at)
    {
        var place = graph.Libraries.Locator.FindListed(id);
        var beside = place?.Path is null ? ImportTarget.Nothing : Typings(DiskPath.Parent(place.File), Path.GetFileName(place.File), module, at);
        var names = place?.Path is not null && NodePackages.Holds(place.File) && place.Path.Value.Split('/') is [_, var package, ..] && !package.StartsWith('@') ? [id, package] : new[] { id };
        var packaged = beside.Typings is not null ? null : graph.Projects.SeenFrom(module.Project)
            .SelectMany(project => names.Select(name => packages.Typings(name, project.Directory, project))).FirstOrDefault(file => file is not null);
        return new() { Library = graph.Libraries.Knows(id) ? id : null, Typings = beside.Typings, PackageTypings = packaged ?? beside.PackageTypings };
    }

    /// <summary>The id that an unresolved one is most likely a misspelling of.</summary>
    public string? Nearest(SourceFile from, string id)
    {
        var files = modules.Values.SelectMany(sources => sources.InFolder).Where(file => file != from && file.Kind != SourceKind.Typings);
        return Spelling.Nearest(id, IsRelative(id)
            ? files.Select(file => SourceCatalog.Stem(DiskPath.Relative(DiskPath.Parent(from.Path), file.Path))).Select(path => path.StartsWith('.') ? path : "./" + path)
            : files.Select(file => file.Id).Concat(graph.Modules.Select(module => module.Name)).Concat(graph.Libraries.KnownIds).Where(known => known != id));
    }

    private static IEnumerable<string> Above(SourceFile from, Module module)
    {
        for (var folder = Path.GetDirectoryName(from.Path); folder is not null && DiskPath.IsWithin(module.Root, folder); folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    private ImportTarget Find(SourceFile from, Module module, string id, Location at)
    {
        if (id.Split('!', 2) is [var plugin, var resource])
        {
            var isOurs = plugin == "text" || (plugin == "json" && context.Options.RequireJs is null);
            return isOurs && (context.Options.RequireJs is null || !resource.Contains('!')) ? new() { Resource = ResourceAt(from, module, resource, plugin == "json", at) } : new() { Plugin = plugin };
        }
        if (id.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && ResourceAt(from, module, id, isJson: true, at) is { } json)
            return new() { Resource = json };
        if (!IsRelative(id) && AmdNames.TryGetValue(id, out var named) && !graph.Libraries.Settings.Paths.ContainsKey(id))
            return Script(named, module, at);
        if (graph.ByName(id) is { } whole && modules[whole].Main is { } main && ((whole.Name == id && whole != module) || !graph.Libraries.Knows(id)))
            return Script(main, module, at);

        var typings = ImportTarget.Nothing;
        foreach (var (folder, path) in Places(from, module, id))
        {
            var found = OnDisk(folder, path, module, at);
            if (found.Source is not null || (found.LibraryFile is not null && IsRelative(id)))
                return found;
            typings = typings == ImportTarget.Nothing ? found : typings;
        }
        if (IsRelative(id))
            return typings with { LibraryFile = InSite(from, id) is { } sitePath ? graph.Libraries.Locator.FindListed(sitePath.Value) : null };

        var library = OfLibrary(id, module, at);
        if (library.Library is not null)
            return library with { Typings = typings.Typings ?? library.Typings, PackageTypings = typings.PackageTypings ?? library.PackageTypings };
        if (typings != ImportTarget.Nothing || library != ImportTarget.Nothing)
            return typings != ImportTarget.Nothing ? typings : library;

        // The old compiler's "classic" rule: a bare id is looked for in every folder above the file.
        return Above(from, module).Select(folder => OnDisk(folder, id, module, at)).FirstOrDefault(found => found != ImportTarget.Nothing && found.Source != from) ?? ImportTarget.Nothing;
    }

    private IEnumerable<(string Folder, string Path)> Places(SourceFile from, Module module, string id)
    {
        SitePath? sitePath;
        if (IsRelative(id))
        {
            yield return (DiskPath.Parent(from.Path), id);
            sitePath = InSite(from, id); // Modules of different projects are neighbours in the site, though not on the disk.
        }
        else
        {
            foreach (var place in modules[module].Config.PlacesOf(id))
                yield return (module.Root, place);
            if (id.Split('/', 2) is [var name, { Length: > 0 } rest] && graph.ByName(name) is { } named)
                yield return (named.Directory, rest);
            sitePath = SitePath.TryParse(graph.Libraries.Settings.PlacesOf(id) is (_, var places, false) ? places[0].Text : id.TrimStart('/'));
        }
        if (sitePath is not null && graph.AtSitePath(sitePath.Value) is var (owner, path))
            yield return (owner.Directory, path);
    }

    private ImportTarget OnDisk(string folder, string path, Module module, Location at)
    {
        var file = catalog.FindScript(folder, path, at) ?? catalog.FindScript(folder, path + "/index", at);
        if (file is null || SourceCatalog.KindOf(file) == SourceKind.Typings)
            return Typings(folder, path, module, at);
        var owner = graph.Owning(file);
        if (SourceCatalog.KindOf(file) == SourceKind.JavaScript && (owner is null || !modules[owner].InFolder.Exists(source => source.Path == file)))
            return Typings(folder, path, module, at) with { LibraryFile = graph.Libraries.Locator.At(file, module.Project) };
        return catalog.Get(file, module, at) is { Module: not null } source ? Script(source, module, at) : ImportTarget.Nothing;
    }

    private ImportTarget Script(SourceFile source, Module module, Location at) => source.Kind == SourceKind.JavaScript
        ? Typings(DiskPath.Parent(source.Path), Path.GetFileName(source.Path), module, at) with { Source = source }
        : new() { Source = source };

    private ImportTarget Typings(string folder, string path, Module module, Location at)
    {
        var stem = SourceCatalog.KindOf(path) is null ? path : SourceCatalog.Stem(path);
        if ((context.Files.FindFile(folder, stem + ".d.ts", at) ?? context.Files.FindFile(folder, path + "/index.d.ts", at)) is not { } file || !module.Project.MayRead(file))
            return ImportTarget.Nothing;
        return NodePackages.Holds(file) ? new() { PackageTypings = file } : new() { Typings = catalog.Get(file, module, at) };
    }

    private Resource? ResourceAt(SourceFile from, Module module, string id, bool isJson, Location at)
    {
        var published = (IsRelative(id) ? InSite(from, id) : SitePath.TryParse(id.TrimStart('/'))) is { } sitePath ? staticFiles.GetValueOrDefault(sitePath)?.File : null;
        string? First(IEnumerable<(string Folder, string Path)> places) => places.Select(place => context.Files.FindFile(place.Folder, place.Path, at)).FirstOrDefault(found => found is not null);
        var file = First(Places(from, module, id)) ?? published?.Origin ?? (IsRelative(id) ? null : First(Above(from, module).Select(folder => (folder, id))));
        if (file is null)
            return null;
        var owner = graph.Owning(file);
        if (published?.Origin != file && !InputFiles.StaysWithin((owner ?? module).Root, file))
        {
            context.Diagnostics.Add(Problems.OutsideProject(at, id));
            return null;
        }
        var name = owner is not null ? DiskPath.Relative(owner.Directory, file) : SourceCatalog.Outside + (published?.Origin == file ? published.Path.Value : DiskPath.Relative(module.Root, file));
        return Resource.Of(owner ?? module, name, context.Files.ReadText(file), isJson);
    }
}
