using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Native;

internal enum NativeKind
{
    /// <summary>A source with ES exports, or with none.</summary>
    Exports,

    /// <summary>A source with <c>export =</c>, whose value is its default export.</summary>
    Value,

    /// <summary>It passes on what a classic script or a library has left with the loader: as <c>value</c>, and as its default export.</summary>
    Facade,

    /// <summary>It passes on the texts and JSON that one module's sources import.</summary>
    Resources,
}

/// <summary>One ES module of the site. <see cref="NativeGraph"/> links it to the others, and <see cref="NativeBundler"/> writes it.</summary>
/// <param name="id">The id by which the loader knows it.</param>
/// <param name="path">That of its readable form.</param>
internal sealed class NativeModule(string id, NativeKind kind, ILoadable owner, SitePath path, SourceFile? source = null)
{
    public string Id => id;
    public NativeKind Kind => kind;
    public ILoadable Owner => owner;
    public SitePath Path => path;
    public SourceFile? Source => source;

    public bool IsCompiled => kind is NativeKind.Exports or NativeKind.Value;

    /// <summary>What it imports statically.</summary>
    public List<NativeModule> Imports { get; } = [];

    public SiteFile File { get; set; } = null!;

    /// <summary>What <c>?debug</c> loads instead; null where there is no such choice.</summary>
    public SiteFile? DebugFile { get; set; }

    /// <summary>The modules, with all that they import, each after its imports.</summary>
    public static List<NativeModule> Reached(IEnumerable<NativeModule> roots) => LoadSequence.Of(roots, module => module.Imports);

    /// <summary>A key of the import map. An id that a browser would take for a URL or a folder is disguised.</summary>
    /// <param name="isDebug">A page has one map, so what <c>?debug</c> loads has keys of its own.</param>
    public static string Specifier(string id, bool isDebug) =>
        isDebug ? $"~debug/{id}~" : id is ['.' or '/', ..] or [.., '/'] || id.Contains(':') ? $"~{id}~" : id;

    public SiteFile FileFor(bool isDebug) => (isDebug ? DebugFile : null) ?? File;
}
