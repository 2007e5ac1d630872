using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>
/// Which ES modules the site has. Hand-written AMD and CommonJS, global scripts and libraries stay classic scripts, because a
/// module is always strict and has no globals; each that can be imported gets a facade.
/// </summary>
internal sealed class NativeGraph
{
    /// <summary>Sets the names of generated modules apart from those of sources.</summary>
    public const string Suffix = "~esm";

    private readonly Dictionary<(SourceFile, string), NativeModule> _ofSources = [];
    private readonly Dictionary<ILoadable, NativeModule> _ofOwners = [];

    public NativeGraph(LinkedSite site, BuildContext context)
    {
        Site = site;
        var compiled = site.Linkages.Keys.Where(file => site.Linkages[file].Role == ScriptRole.Compiled).ToList();
        Syntax = compiled.Zip(Workers.Map(compiled, file => ModuleSyntax.Of(site.Scripts[file], context), context.Cancellation)).ToDictionary();
        foreach (var sources in site.Graph.Modules.Select(module => site.Plan.Modules[module]))
        {
            sources.Scripts.ForEach(file => AddSource(file, sources));
            foreach (var link in sources.Scripts.Where(Syntax.ContainsKey).SelectMany(file => site.Linkages[file].AllLinks).Where(link => link.IsStatic))
            {
                if (link.Library is { } library && !_ofOwners.ContainsKey(library))
                    All.Add(_ofOwners[library] = new(library.LoadId, NativeKind.Facade, library, PathOf(library)));
                else if (link.Resource is not null && !_ofOwners.ContainsKey(sources.Module))
                    All.Add(_ofOwners[sources.Module] = new($"{sources.Module.Name}/~resources", NativeKind.Resources, sources.Module, SitePath.Parse($"{sources.Module.SiteFolder}module~resources.js")));
            }
        }
        foreach (var facade in All.Where(module => module is { Kind: NativeKind.Facade, Source: not null }))
            facade.Imports.AddRange(NeededBy(facade.Source!));
    }

    public LinkedSite Site { get; }

    /// <summary>Of every external module, those that stand alone included.</summary>
    public Dictionary<SourceFile, ModuleSyntax> Syntax { get; }

    public List<NativeModule> All { get; } = [];

    /// <summary>The name under which a module of <see cref="NativeKind.Resources"/> exports one.</summary>
    public static string ExportOf(Link resource) => "$" + ContentHash.Of(resource.Id)[..10];

    /// <summary>Null for a text, JSON or library that no import statement asks for.</summary>
    public NativeModule? Target(Link link, SourceFile from) => link.Source is { } source
        ? _ofSources.GetValueOrDefault((source, link.Id)) ?? _ofSources.GetValueOrDefault((source, source.LoadId))
        : link.IsStatic && link.IsResolved ? _ofOwners[link.Library ?? (ILoadable)from.Module!] : null;

    /// <summary>What runs when the module loads, after its global scripts.</summary>
    public List<NativeModule> Entries(Module module) =>
        [.. Site.Plan.Modules[module].Scripts.Where(file => Site.Linkages[file].IsEntry).Append(Site.Plan.Modules[module].Main).OfType<SourceFile>().Distinct()
            .Select(file => _ofSources[(file, file.LoadId)])];

    public bool Awaits(NativeModule module) => NativeModule.Reached([module]).Exists(reached => reached.IsCompiled && Syntax[reached.Source!].AwaitsAt is not null);

    private static SitePath PathOf(Library library)
    {
        var name = string.Concat(library.LoadId[(library.LoadId.LastIndexOf('/') + 1)..].Where(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_').Take(40));
        return SitePath.Parse($"tsmodules.libraries/{name}~{ContentHash.Of(library.LoadId)[..6]}.js");
    }

    private void AddSource(SourceFile file, ModuleSources sources)
    {
        void Add(string id, NativeKind kind, string suffix) =>
            All.Add(_ofSources[(file, id)] = new(id, kind, sources.Module, SitePath.Parse($"{sources.Module.SiteFolder}{file.Name}{suffix}.js"), file));

        var isWanted = file == sources.Main || Site.Imported.Contains(file);
        if (Syntax.TryGetValue(file, out var syntax))
        {
            // A file of types alone would only lengthen the import map.
            if (isWanted || Site.Scripts[file].Code.AsSpan().Trim() is not ("" or ";" or "export {};"))
                Add(file.LoadId, syntax.ExportAssignment is null ? NativeKind.Exports : NativeKind.Value, "");
        }
        else if (isWanted || Site.Linkages[file].Role != ScriptRole.Global)
        {
            foreach (var (i, id) in file.Outline.AmdNames.Prepend(file.LoadId).Distinct().Index())
                Add(id, NativeKind.Facade, i == 0 ? Suffix : Suffix + i);
        }
    }

    /// <summary>
    /// What must have run before a classic script can: the sources that it reaches through its module's other classic scripts.
    /// The search stops at another module, so that an edit there leaves this one's files alone.
    /// </summary>
    private IEnumerable<NativeModule> NeededBy(SourceFile root)
    {
        IEnumerable<Link> Links(SourceFile file) => Site.Linkages[file].AllLinks.Where(link => link is { IsStatic: true, Source: not null });
        bool IsInside(SourceFile file) => file.Module == root.Module && !Syntax.ContainsKey(file) && Site.Linkages.ContainsKey(file);
        return LoadSequence.Of([root], file => Links(file).Select(link => link.Source!).Where(IsInside))
            .SelectMany(Links).Where(link => !IsInside(link.Source!)).Select(link => Target(link, root)).OfType<NativeModule>().Distinct();
    }
}
