using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>Writes the scripts that a module loads: a file a source, a bundle, or both.</summary>
internal sealed class ModuleBundler(LinkedSite site, Module module, List<PlacedScript> order, ScriptFiles output, BuildContext context)
{
    public const string BundleName = "module.min.js";
    public const string StartName = "tsmodules.start.js";

    private readonly ModuleSources _sources = site.Plan.Modules[module];

    private BuildOptions Options => context.Options;

    private bool UsesRequireJs => Options.RequireJs is not null;

    public static SitePath PathOf(SourceFile file) => SitePath.Parse($"{file.Module!.SiteFolder}{file.Name}.js");

    /// <summary>The module's scripts and its start script, as one script would hold them.</summary>
    public static List<ScriptPiece> PiecesOf(LinkedSite site, Module module, List<PlacedScript> order, LinkForm form, BuildContext context)
    {
        var pieces = order.ConvertAll(script => Pieces.Of(site, script.File, form, module.SiteFolder, context.Options));
        return Start(site, site.Plan.Modules[module], form, context) is { } start ? [.. pieces, start] : pieces;
    }

    public Bundle Build()
    {
        // A loader of the user's own may ask for either form, in any configuration.
        var perSource = !Options.Bundle || Options.DebugScripts || UsesRequireJs ? order.ConvertAll(script => (SiteFile?)PerSource(script.File)) : null;
        var listed = perSource is null ? null : Listed(perSource);
        var (bundle, lengths) = Options.Bundle || UsesRequireJs ? Joined() : (null, []);
        if (UsesRequireJs)
            output.Add(SiteFile.Of(SitePath.Parse(module.SiteFolder + "module.json"), module.Manifest.File, ServedManifest.Of(site, module, order)));

        ScriptAddress[] bundled = bundle is null ? [] : [new(bundle)];
        var end = 0;
        return new(module, Options.Bundle ? bundled : listed!, Options.Bundle && Options.DebugScripts ? listed : null)
        {
            NeedsLoader = module.Lazy.Count > 0 || _sources.Scripts.Exists(file => site.Linkages[file].NeedsLoader || site.Imported.Contains(file))
                || _sources.Alone.Exists(file => site.Linkages.GetValueOrDefault(file) is { } linkage && (linkage.Role == ScriptRole.Global ? linkage.NeedsLoader : linkage.Facts.NamesLoader)),
            HasMain = _sources.Main is not null,
            Minified = Options.Bundle ? bundle : null,
            Parts = [.. order.Select((script, i) => (script, Options.Bundle ? end..(end += lengths[i]) : Range.All, perSource?[i]))],
            StartExtent = Options.Bundle && lengths.Length > order.Count ? end..(end + lengths[^1]) : null,
        };
    }

    private static ScriptPiece? Start(LinkedSite site, ModuleSources sources, LinkForm form, BuildContext context)
    {
        var globals = sources.Scripts.Where(file => site.Linkages[file].Role == ScriptRole.Global && site.Imported.Contains(file));
        var run = sources.Scripts.Where(file => site.Linkages[file].IsEntry).Append(sources.Main).OfType<SourceFile>().Distinct().Select(file => file.LoadId);
        var code = StartScript.Of(site, sources.Scripts, globals, run, form, context);
        return code.Length == 0 ? null : Pieces.Generated(StartName, code, new(sources.Module.Manifest.File, 1, 1));
    }

    private SiteFile PerSource(SourceFile file) =>
        output.Readable(PathOf(file), file.Path, [Pieces.Of(site, file, UsesRequireJs ? LinkForm.Amd : LinkForm.Loader, PathOf(file).Folder, Options)]);

    /// <summary>A file of types alone is published, for loaders that list it, but no page loads it. RequireJS fetches its modules itself.</summary>
    private List<ScriptAddress> Listed(List<SiteFile?> perSource)
    {
        bool IsListed(SourceFile file) => site.Scripts[file].Code.AsSpan().Trim() is not ("" or "\"use strict\";") && (!UsesRequireJs || site.Linkages[file].Role == ScriptRole.Global);
        var listed = order.Zip(perSource).Where(pair => IsListed(pair.First.File)).Select(pair => new ScriptAddress(pair.Second)).ToList();
        if (Start(site, _sources, UsesRequireJs ? LinkForm.Amd : LinkForm.Loader, context) is { } start)
            listed.Add(new(output.Readable(SitePath.Parse(module.SiteFolder + StartName), "", [start])));
        return listed;
    }

    private (SiteFile? File, int[] Lengths) Joined()
    {
        var pieces = PiecesOf(site, module, order, UsesRequireJs ? LinkForm.AmdBundle : LinkForm.Loader, context);
        if (pieces.Count == 0 && !UsesRequireJs)
            return (null, []);
        var joined = ScriptJoiner.Join(pieces, new(module.Manifest.Mangle, Options.SourceMaps, Apart: true), context);
        var path = SitePath.Parse(module.SiteFolder + BundleName);
        var fingerprint = Options.Fingerprint && Options.Bundle;
        if (UsesRequireJs && fingerprint)
            output.Minified(path, "", joined, fingerprint: false);
        return (output.Minified(path, "", joined, fingerprint), joined.PieceLengths);
    }
}
