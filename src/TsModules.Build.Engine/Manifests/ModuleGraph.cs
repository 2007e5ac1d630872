using TsModules.Build.Engine.Libraries;

namespace TsModules.Build.Engine.Manifests;

/// <summary>The site's modules with their dependencies resolved.</summary>
internal sealed class ModuleGraph
{
    private readonly Dictionary<string, Module> _byName;
    private readonly Dictionary<string, Module> _byDirectory;
    private readonly ILookup<string, Module> _bySiteFolder;

    public ModuleGraph(ProjectGraph projects, IReadOnlyList<Module> modules, LibraryCatalog libraries, DiagnosticBag diagnostics)
    {
        (Projects, Libraries) = (projects, libraries);
        _byName = modules.ToDictionary(module => module.Name, StringComparer.OrdinalIgnoreCase);
        _byDirectory = modules.DistinctBy(module => module.Directory).ToDictionary(module => module.Directory, StringComparer.Ordinal);
        _bySiteFolder = modules.ToLookup(module => module.SiteFolder, StringComparer.OrdinalIgnoreCase);
        foreach (var module in modules)
        {
            module.Dependencies = [.. module.Manifest.Dependencies.Select(entry => Dependency(module, entry, diagnostics)).OfType<ILoadable>().Distinct()];
            module.Lazy = [.. module.Manifest.Lazy.Select(entry => LazyModule(module, entry, diagnostics)).OfType<Module>().Distinct()];
        }
        Modules = LoadSequence.Of(modules, module => module.Dependencies.OfType<Module>(), cycle =>
        {
            var closing = cycle[^2].Manifest.Dependencies.First(entry => Named(cycle[^2], entry.Text) == cycle[^1]);
            diagnostics.Add(Problems.DependencyCycle(closing.Location, cycle.Select(module => module.Name)));
        });
    }

    public ProjectGraph Projects { get; }
    public LibraryCatalog Libraries { get; }

    /// <summary>Each after its dependencies.</summary>
    public IReadOnlyList<Module> Modules { get; }

    public Module? ByName(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The module whose folder is the nearest around <paramref name="path"/>.</summary>
    public Module? Owning(string path)
    {
        for (var folder = path; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (_byDirectory.TryGetValue(folder, out var module))
                return module;
        }
        return null;
    }

    /// <summary>The module that a site path lies in, and the rest of the path.</summary>
    public (Module Module, string Path)? AtSitePath(string path)
    {
        for (var end = path.LastIndexOf('/'); end > 0; end = path.LastIndexOf('/', end - 1))
        {
            if (_bySiteFolder[path[..(end + 1)]].FirstOrDefault() is { } module)
                return (module, path[(end + 1)..]);
        }
        return null;
    }

    private Module? Named(Module from, string text)
    {
        if (ByName(text) is { } module)
            return module;
        var folder = text.EndsWith("/module.json", StringComparison.OrdinalIgnoreCase) ? text[..^"/module.json".Length] : text;
        return new[] { folder.TrimStart('/', '~'), from.SiteFolder + folder }
            .SelectMany(path => _bySiteFolder[SitePath.TryParse(path)?.Value + "/"]).FirstOrDefault();
    }

    private ILoadable? Dependency(Module from, Entry entry, DiagnosticBag diagnostics)
    {
        // A module may wrap the library that it is named after: Knockout depends on knockout.
        var module = Named(from, entry.Text);
        if (module is not null && module != from && (module.Name == entry.Text || entry.Text.Contains('/')))
            return module;
        if (Libraries.Require(entry.Text, entry.Location) is { } library)
            return library;
        if (module is null)
        {
            var known = _byName.Values.SelectMany(other => new[] { other.Name, other.SiteFolder + "module.json" }).Concat(Libraries.KnownIds);
            diagnostics.Add(Problems.UnknownDependency(entry.Location, entry.Text, Spelling.Nearest(entry.Text, known)));
        }
        return module;
    }

    private Module? LazyModule(Module from, Entry entry, DiagnosticBag diagnostics)
    {
        var module = Named(from, entry.Text);
        if (module is null)
            diagnostics.Add(Problems.UnknownLazyModule(entry.Location, entry.Text, Spelling.Nearest(entry.Text, _byName.Keys)));
        return module == from ? null : module;
    }
}
