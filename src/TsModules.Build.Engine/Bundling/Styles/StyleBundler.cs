using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Styles;

/// <param name="SiteFolder">The module's place in the site, with a final slash.</param>
/// <param name="Sheets">The full paths of the files that its manifest lists, in order.</param>
internal sealed record StyleRequest(ProjectInput Project, string SiteFolder, IReadOnlyList<string> Sheets);

/// <summary>One sheet, with its text in the bundle and its own file, where the build makes those.</summary>
/// <param name="ImportedBy">Null for a sheet that the manifest lists.</param>
internal sealed record StylePart(SitePath Source, SitePath? ImportedBy, string? Minified, SiteFile? File);

/// <param name="Linked">What a page links, in order: the bundle, or else <paramref name="PerSource"/>.</param>
/// <param name="PerSource">
/// What a page links when not bundled or under <c>?debug</c>. A sheet that two modules list must be linked for both,
/// because both bundles hold it.
/// </param>
/// <param name="Files">All that the site needs for these sheets. Some may be in it already, with the same bytes.</param>
/// <param name="Parts">In the order of the cascade.</param>
internal sealed record ModuleStyles(IReadOnlyList<SiteFile> Linked, IReadOnlyList<SiteFile> PerSource, IReadOnlyList<SiteFile> Files, IReadOnlyList<StylePart> Parts)
{
    public static ModuleStyles None { get; } = new([], [], [], []);
}

/// <summary>Builds a module's style sheets. Both forms come from one reading, so they have the same diagnostics and the same effect.</summary>
internal static class StyleBundler
{
    public static ModuleStyles Build(StyleRequest request, StyleSources sources, BuildContext context)
    {
        if (request.Sheets.Count == 0 || new StyleGraph(request, sources, context) is not { HasErrors: false } graph || new StyleHead(graph, context.Diagnostics) is not { HasErrors: false } head)
            return ModuleStyles.None;
        var bundle = context.Options.Bundle ? new StyleBundle(request.SiteFolder, graph, head, context.Options) : null;
        var perSource = bundle is null || context.Options.DebugScripts ? new PerSourceStyles(request.SiteFolder, graph, head) : null;
        return new(
            bundle is null ? perSource!.Linked : [bundle.Sheet],
            perSource?.Linked ?? [],
            [.. (bundle?.Files ?? []).Concat(perSource?.Files ?? []).DistinctBy(file => (file.Path, file.Digest))],
            [.. LoadSequence.Of(graph.Roots, node => node.Imports.Values).Select(node => new StylePart(node.File.Path, graph.ImporterOf(node)?.File.Path, bundle?.TextOf(node), perSource?.FileOf(node)))]);
    }
}
