using TsModules.Build.Engine.Bundling.Native;
using TsModules.Build.Engine.Bundling.Styles;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>A script that a page names: a file of the site, or one at a URL.</summary>
internal sealed record ScriptAddress(SiteFile? File, string? Url = null);

/// <summary>What a page loads for a module or a library.</summary>
/// <param name="Scripts">In order.</param>
/// <param name="DebugScripts">What <c>?debug</c> loads instead; null where there is no such choice.</param>
internal sealed record Bundle(ILoadable Owner, IReadOnlyList<ScriptAddress> Scripts, IReadOnlyList<ScriptAddress>? DebugScripts)
{
    public ModuleStyles Styles { get; init; } = ModuleStyles.None;

    public bool NeedsLoader { get; init; }

    public bool HasMain { get; init; }

    /// <summary>A module's one minified script, where it has one.</summary>
    public SiteFile? Minified { get; init; }

    /// <summary>A module's ES modules under <c>TsModulesFormat=Esm</c>, each a file of its own beside <see cref="Scripts"/>. A generated one has no script.</summary>
    public IReadOnlyList<(PlacedScript? Script, SiteFile File)> NativeParts { get; init; } = [];

    /// <summary>A module's scripts in order, each with its characters in <see cref="Minified"/>, or else in its own file.</summary>
    public IReadOnlyList<(PlacedScript Script, Range Extent, SiteFile? File)> Parts { get; init; } = [];

    /// <summary>The characters of <see cref="Minified"/> that start the module, if it needs any.</summary>
    public Range? StartExtent { get; init; }
}

/// <summary>The result of the bundle stage. The files themselves are in the site's content.</summary>
internal sealed record BundledSite(ModuleGraph Graph, IReadOnlyDictionary<ILoadable, Bundle> Bundles, RuntimeFiles Runtime)
{
    /// <summary>The modules and all that they need, in load order.</summary>
    public List<Bundle> Sequence(IEnumerable<ILoadable> roots) => LoadSequence.Of(roots).ConvertAll(item => Bundles[item]);
}

/// <param name="Loader">What comes before a page's first script: our loader and its configuration, or our RequireJS set-up and require.js.</param>
internal sealed record RuntimeFiles(IReadOnlyList<ScriptAddress> Loader, SiteFile? DebugSwitch)
{
    /// <summary>Null unless the format is <c>Esm</c>.</summary>
    public NativeSite? Native { get; init; }
}
