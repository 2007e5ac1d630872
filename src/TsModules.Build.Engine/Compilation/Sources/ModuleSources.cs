using TsModules.Build.Engine.Compilation.Configuration;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>The files of one module. <see cref="SourcePlanner"/> fills it.</summary>
internal sealed class ModuleSources(Module module, TsConfig config)
{
    public Module Module => module;
    public TsConfig Config => config;

    /// <summary>The scripts and typings in its folder that nothing excludes, in the compiler's order.</summary>
    public List<SourceFile> InFolder { get; } = [];

    /// <summary>What it loads, in the order that <c>tsc --outFile</c> gives.</summary>
    public List<SourceFile> Scripts { get; } = [];

    /// <summary>The files that <c>scripts</c> names one by one, with the place of each entry.</summary>
    public Dictionary<SourceFile, Location> Named { get; } = [];

    /// <summary>The scripts that <c>scripts</c> does not reach.</summary>
    public List<SourceFile> Alone { get; } = [];

    public SourceFile? Main { get; set; }
    public List<SourceFile> Typings { get; } = [];

    /// <summary>Declaration files in <c>node_modules</c>, which the compiler reads where they are.</summary>
    public SortedSet<string> PackageTypings { get; } = new(StringComparer.Ordinal);

    public IEnumerable<SourceFile> AllFiles => Scripts.Concat(Alone).Concat(Typings);
}
