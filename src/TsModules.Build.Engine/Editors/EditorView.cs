using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Units;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Editors;

/// <summary>What an editor must see to read one module as the build does. Every path is a full path.</summary>
internal sealed class EditorView
{
    private readonly ModuleSources _own;
    private readonly SourcePlan _plan;
    private readonly PackageCopies _packages;
    private readonly List<ModuleSources> _visible;

    public EditorView(ModuleSources own, SourcePlan plan, PackageCopies packages)
    {
        (_own, _plan, _packages) = (own, plan, packages);
        _visible = LoadSequence.Of([own.Module], Named).ConvertAll(module => plan.Modules[module]);
    }

    /// <summary>The modules that the manifest names, but not those in packages, whose copies differ from project to project.</summary>
    public IEnumerable<Module> Neighbours => Named(_own.Module).Where(module => !IsPackaged(module));

    public IEnumerable<string> OwnFiles => FilesOf(_own).Where(file => _packages.PathOf(file) == file);

    /// <summary>The copies of all that it sees in packages.</summary>
    public IEnumerable<string> PackagedFiles => _visible.SelectMany(FilesOf).Where(file => _packages.PathOf(file) != file).Select(_packages.PathOf);

    /// <summary>The folders that are one in the site, so that a relative id can cross from one project to another.</summary>
    public IEnumerable<string> Roots => _visible.Select(sources => _packages.PathOf(sources.Module.Project.Directory)).Distinct();

    private IEnumerable<SourceFile> Sources => _visible.SelectMany(sources => sources.Scripts.Concat(sources.Typings));

    /// <summary>Each id that is neither relative nor for a plug-in, and each library that may be imported.</summary>
    private List<(string Id, ImportTarget Target)> Imports => field ??=
    [
        .. _own.Alone.Concat(Sources).SelectMany(file => file.Imports).Select(import => (Id: import.Key, Target: import.Value))
            .Concat(LoadSequence.Of(_own.Module.Dependencies).OfType<Library>().SelectMany(library => library.Ids).Select(id => (Id: id, Target: _plan.Resolver.OfLibrary(id, _own.Module, default))))
            .Where(import => import.Id.Length > 0 && !ImportResolver.IsRelative(import.Id) && import.Id.AsSpan().IndexOfAny('!', '*') < 0)
            .DistinctBy(import => import.Id).OrderBy(import => import.Id, StringComparer.Ordinal),
    ];

    /// <summary>Ours, and one for each library that has no typings.</summary>
    public string Declarations()
    {
        var declared = Sources.SelectMany(file => file.Outline.AmbientModules).ToHashSet();
        var untyped = Imports.Where(import => import.Target is { Library: not null, Typings: null, PackageTypings: null } && !declared.Contains(import.Id));
        return GeneratedTypings.Ours(Sources) + string.Concat(untyped.Select(import => $"declare module {JsonText.Quote(import.Id)};\n"));
    }

    /// <summary>A pattern for each module, and an entry for each id that the build finds by a rule that editors lack.</summary>
    public List<(string Id, string Target)> Paths()
    {
        List<(string Id, string Target)> paths = [];
        foreach (var (id, target) in Imports)
        {
            var isPlain = target.Source is { } source && (source.Id == id || source.Module!.Name == id || !_visible.Contains(_plan.Modules[source.Module]));
            if (!isPlain && (target.Typings?.Path ?? target.PackageTypings ?? target.Source?.Path) is { } file
                && !_own.Config.PlacesOf(id).Any(place => file.StartsWith(place, StringComparison.Ordinal)))
            {
                paths.Add((id, file));
            }
        }
        foreach (var sources in _visible)
        {
            paths.AddRange(sources.Main is { } main ? [(sources.Module.Name, main.Path)] : []);
            paths.Add((sources.Module.Name + "/*", Path.Join(sources.Module.Directory, "*")));
        }
        return [.. paths.DistinctBy(path => path.Id).OrderBy(path => path.Id, StringComparer.Ordinal).Select(path => (path.Id, _packages.PathOf(path.Target)))];
    }

    private static IEnumerable<Module> Named(Module module) => module.Dependencies.OfType<Module>().Concat(module.Lazy);

    private static bool IsPackaged(Module module) => module.Project.PackageRoot is not null;

    /// <summary>An import follows links and a tag does not, so a linked package, as pnpm makes them, would be read twice.</summary>
    private static string Unlinked(string file, string project) => DiskPath.Combine(project, DiskPath.Relative(DiskPath.Real(project) ?? project, DiskPath.Real(file) ?? file));

    private static IEnumerable<string> FilesOf(ModuleSources sources) =>
        sources.PackageTypings.Select(file => Unlinked(file, sources.Module.Project.Directory)).Concat(sources.Typings.Select(file => file.Path).Order(StringComparer.Ordinal)).Concat(sources.Scripts.Select(file => file.Path));
}
