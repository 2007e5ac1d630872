namespace TsModules.Build.Engine.Manifests;

/// <summary>What a page loads, and what a module can depend on: a module or a library.</summary>
internal interface ILoadable
{
    string Name { get; }

    /// <summary>What loads first, in order.</summary>
    IReadOnlyList<ILoadable> Dependencies { get; }
}

/// <summary>A business domain: a manifest and its folder. <see cref="ModuleGraph"/> links it to the others.</summary>
internal sealed class Module(Manifest manifest, ProjectInput project, string siteFolder) : ILoadable
{
    public Manifest Manifest => manifest;
    public ProjectInput Project => project;
    public string Name => manifest.Name.Text;
    public string Directory { get; } = DiskPath.Parent(manifest.File);

    /// <summary>Its folder in the site, with a final slash.</summary>
    public string SiteFolder => siteFolder;

    /// <summary>The folder that its files must lie in: its project's, unless the manifest is elsewhere.</summary>
    public string Root => DiskPath.IsWithin(project.Directory, Directory) ? project.Directory : Directory;

    public IReadOnlyList<ILoadable> Dependencies { get; set; } = [];
    public IReadOnlyList<Module> Lazy { get; set; } = [];

    /// <summary>The modules that load before it, transitively, in load order.</summary>
    public IReadOnlyList<Module> Loaded => field ??= [.. LoadSequence.Of(Dependencies).OfType<Module>()];

    /// <summary>Whether its code may name <paramref name="other"/>: itself, a dependency, or a lazy module or its dependency.</summary>
    public bool MayUse(Module other) => other == this || Loaded.Contains(other) || Lazy.Any(lazy => lazy == other || lazy.Loaded.Contains(other));

    public override string ToString() => Name;
}
