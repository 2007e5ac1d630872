using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>The bundle stage's part for <c>TsModulesFormat=Esm</c>. Each ES module is a file that names others by id alone, so no edit renames a second file.</summary>
internal sealed class NativeBundler
{
    private readonly NativeGraph _graph;
    private readonly ScriptFiles _output;
    private readonly BuildContext _context;
    private readonly Dictionary<NativeModule, TextEdits> _edits = [];
    private readonly ILookup<ILoadable, NativeModule> _owned;

    /// <summary>Reports every problem, and writes nothing yet.</summary>
    public NativeBundler(CompiledSite compiled, LinkedSite site, ScriptFiles output, BuildContext context)
    {
        (_graph, _output, _context) = (new(site, context), output, context);
        _owned = _graph.All.ToLookup(module => module.Owner);
        foreach (var module in _graph.All.Where(module => module.IsCompiled))
        {
            var rewriter = new ModuleRewriter(_graph, module.Source!, isDebug: false, context.Diagnostics);
            module.Imports.AddRange(rewriter.Imports.Distinct());
            _edits[module] = rewriter.Edits;
        }
        new NativeChecks(_graph, context).Run();
        SelfContained = new(compiled, _graph, output, context);
        Classic = site with
        {
            Linkages = site.Linkages.ToDictionary(entry => entry.Key, entry => entry.Value is { Role: ScriptRole.Global } linkage && site.Scripts[entry.Key].IsCompiled
                ? linkage with { Edits = ModuleRewriter.DynamicImports(linkage) }
                : entry.Value),
        };
    }

    public SelfContained SelfContained { get; }

    /// <summary>The site as its classic scripts are written.</summary>
    private LinkedSite Classic { get; }

    private BuildOptions Options => _context.Options;

    /// <summary>A module's classic scripts, bundled as in any site, and its ES modules.</summary>
    public Bundle Build(Module module, List<PlacedScript> order)
    {
        var natives = _owned[module].ToList();
        var files = Workers.Map(natives, Write, _context.Cancellation);
        var bundle = new ModuleBundler(Classic, module, order.FindAll(script => !_graph.Syntax.ContainsKey(script.File)), _output, _context).Build();
        var placed = order.ToDictionary(script => script.File);
        return bundle with
        {
            NeedsLoader = NeedsLoader(module),
            NativeParts = natives.Zip(files, (native, file) => (native.IsCompiled ? placed[native.Source!] : null, file)).ToList(),
        };
    }

    /// <summary>For when every module has been built.</summary>
    public NativeSite Finish()
    {
        foreach (var facade in _graph.All.Where(module => module.Owner is Library))
            Write(facade);
        return new(_graph, Options);
    }

    private bool NeedsLoader(Module module)
    {
        var sources = Classic.Plan.Modules[module];
        bool CallsLoader(NativeModule native) => !native.IsCompiled || native.Imports.Exists(import => !import.IsCompiled)
            || Classic.Linkages[native.Source!].Facts.NamesLoader || _edits[native].All.Any(edit => edit.Text.Contains("tsModules.", StringComparison.Ordinal));
        return module.Lazy.Count > 0 || _owned[module].Any(CallsLoader)
            || sources.Scripts.Exists(file => Classic.Linkages[file] is { Role: not ScriptRole.Compiled, NeedsLoader: true } || Classic.Linkages[file].AllLinks.Any(link => link.Resource is not null))
            || sources.Alone.Exists(file => Classic.Linkages.GetValueOrDefault(file) is { } linkage
                && (linkage.Role == ScriptRole.Global ? linkage.NeedsLoader : linkage.Facts.NamesLoader || linkage.AllLinks.Any()));
    }

    private SiteFile Write(NativeModule module)
    {
        var origin = module.Source?.Path ?? "";
        var piece = PieceOf(module, isDebug: false);
        if (!Options.Bundle)
            return module.File = _output.Readable(module.Path, origin, [piece]);
        if (Options.DebugScripts)
            module.DebugFile = _output.Readable(module.Path, origin, [PieceOf(module, isDebug: true)]);

        // A source named module.ts must not take the name of the bundle.
        var stem = module.Path.Value[..^".js".Length] + (string.Equals(module.Source?.Name, "module", StringComparison.OrdinalIgnoreCase) && module.IsCompiled ? NativeGraph.Suffix : "");
        var script = Minify(piece, (module.Owner as Module)?.Manifest.Mangle ?? true, Options.SourceMaps && module.IsCompiled);
        return module.File = _output.Minified(SitePath.Parse(stem + ".min.js"), origin, script, Options.Fingerprint);
    }

    private ScriptPiece PieceOf(NativeModule module, bool isDebug) => module.IsCompiled
        ? Pieces.Of(Classic, module.Source!, isDebug ? new ModuleRewriter(_graph, module.Source!, isDebug, new()).Edits : _edits[module], module.Path.Folder, Options)
        : Pieces.Generated(module.Path.Name, Facades.CodeOf(module, _graph, isDebug), Location.None);

    private JoinedScript Minify(ScriptPiece piece, bool mangle, bool map)
    {
        JoinResult Anew()
        {
            var (code, output) = (piece.Code(), new MappedOutput());
            var minified = Minification.ScriptMinifier.Minify(code.Text, new(IsModule: true, mangle, map));
            if (map)
                output.Append(new MappedText(minified.Code, minified.Map).Through(code), piece.SourceUrl!, piece.Source!());
            return new(new(minified.Code + "\n", map ? output.ToSourceMap() : null, []), [.. minified.Fallbacks.Select(fallback => new PieceFallback(0, fallback.Offset, fallback.Reason))], []);
        }

        var result = _context.Cache.GetOrAdd(ContentHash.Of("minified module", piece.Hash, mangle ? "mangle" : "", map ? piece.SourceUrl : null), Anew, CacheFormat.Write, CacheFormat.ReadResult);
        foreach (var fallback in result.Fallbacks)
            _context.Diagnostics.Add(Problems.MinifierFellBack(piece.Locate(fallback.Offset), fallback.Reason));
        return result.Script;
    }
}
