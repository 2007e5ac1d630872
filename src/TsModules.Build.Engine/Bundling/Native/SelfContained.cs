using TsModules.Build.Engine.Bundling.Joining;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>Writes the files that run where there is no import map, workers and UMD libraries, from the CommonJS form of what they hold.</summary>
internal sealed class SelfContained
{
    private const string Meta = "tsModulesMeta";

    private readonly NativeGraph _graph;
    private readonly ScriptFiles _output;
    private readonly BuildContext _context;
    private readonly LinkedSite _classic;

    public SelfContained(CompiledSite compiled, NativeGraph graph, ScriptFiles output, BuildContext context)
    {
        (_graph, _output, _context, _classic) = (graph, output, context, graph.Site);
        var site = graph.Site;
        var alone = site.Graph.Modules.SelectMany(module => site.Plan.Modules[module].Alone).Where(file => site.Scripts[file].IsCompiled).ToList();
        alone.ForEach(CheckAwaits);
        var inLibraries = site.Graph.Modules.Where(module => module.Manifest.Umd is not null).SelectMany(module => module.Loaded.Append(module)).SelectMany(module => site.Plan.Modules[module].Scripts);
        var needed = alone.SelectMany(Held).Concat(inLibraries)
            .Where(file => site.Scripts[file].IsCompiled && (file.Outline.IsExternal || site.Scripts[file].Facts.DynamicImports.Count > 0)).ToHashSet();

        // Its problems are those that the native form has reported.
        if (needed.Count > 0 && !context.Diagnostics.HasErrors && compiled.CommonJs.Apply(compiled, needed) is { } twin)
            _classic = new ScriptLinker(twin, context with { Diagnostics = new() }).Link();
    }

    public SiteFile? Umd(Module module, Dictionary<Module, List<PlacedScript>> orders) =>
        UmdLibrary.Of(_classic, module, orders, _context with { Options = _context.Options with { Format = ModuleFormat.Script } });

    public void WriteAlone(SourceFile root)
    {
        if (!_classic.Scripts[root].IsCompiled || !Held(root).Exists(file => file != root || file.Outline.IsExternal))
        {
            new AloneScripts(_classic, _output, _context).Write(root);
            return;
        }
        var (path, at, held) = (ModuleBundler.PathOf(root), new Location(root.Path, 1, 1), Held(root));
        List<ScriptPiece> pieces = [.. new AloneScripts(WithNativeSyntax(held, path), _output, _context).PiecesOf(root), Pieces.Generated("run", Start(root, held), at)];
        var meta = MetaFunction(held);
        if (!_context.Options.Bundle)
            _output.Readable(path, root.Path, meta.Length == 0 ? pieces : [.. pieces, Pieces.Generated("meta", meta, at)]);
        else if (ScriptJoiner.Join(pieces, new(root.Module!.Manifest.Mangle, _context.Options.SourceMaps), _context) is var joined)
            _output.Minified(path, root.Path, joined with { Code = joined.Code + meta }, fingerprint: false);
    }

    private bool IsAlone(SourceFile file) => _graph.Site.Plan.Modules[file.Module!].Alone.Contains(file);

    private List<SourceFile> Held(SourceFile root) => LoadSequence.Of([root], file => _graph.Site.Linkages[file].AllLinks.Select(link => link.Source).OfType<SourceFile>()
        .Where(source => _graph.Site.Linkages.ContainsKey(source) && (source.Module == root.Module || root.Module!.Loaded.Contains(source.Module))));

    private void CheckAwaits(SourceFile root)
    {
        foreach (var file in Held(root).Where(file => file != root))
        {
            if (_graph.Syntax.GetValueOrDefault(file)?.AwaitsAt is { } at)
                _context.Diagnostics.Add(Problems.AwaitInAloneImport(_graph.Site.Scripts[file].Locate(at), root.Name));
        }
    }

    /// <summary>On a page it shares the page's modules, which the loader must import first.</summary>
    private string Start(SourceFile root, List<SourceFile> held)
    {
        var shared = held.Where(IsAlone).SelectMany(file => _graph.Site.Linkages[file].AllLinks).Where(link => link is { IsStatic: true, Source: { } source } && !IsAlone(source)).Select(link => link.Id);
        var run = root.Outline.IsExternal ? $"tsModules.require(\"\")({JsonText.Quote(root.LoadId)}); " : "";
        return $"self.tsModules && (tsModules.share || function (ids, run) {{ run(); }})({JsonText.Array(shared.Distinct())}, function () {{ {run}}});\n";
    }

    /// <summary>It comes after the minified code, which is read as a classic script. Only a script that says <c>import.meta</c> itself is sure to be loaded as a module.</summary>
    private string MetaFunction(List<SourceFile> held)
    {
        var users = held.FindAll(file => _graph.Syntax.GetValueOrDefault(file) is { Metas.Count: > 0 });
        return users.Count == 0 ? "" : $"function {Meta}(path){{var url=new URL(path,{(users.Exists(IsAlone) ? "import.meta.url" : "location.href")}).href;"
            + "return{url:url,resolve:function(id){return new URL(id,url).href}}}\n";
    }

    private LinkedSite WithNativeSyntax(List<SourceFile> held, SitePath path)
    {
        var linkages = new Dictionary<SourceFile, Linkage>(_classic.Linkages);
        foreach (var file in held.Where(file => _graph.Syntax.GetValueOrDefault(file) is { Metas.Count: > 0 } or { AwaitsAt: not null }))
        {
            var (syntax, meta) = (ModuleSyntax.Of(_classic.Scripts[file], _context), $"{Meta}({JsonText.Quote(ModuleBundler.PathOf(file).UrlFrom(path))})");
            linkages[file] = linkages[file] with { IsAsync = syntax.AwaitsAt is not null, Edits = syntax.Metas.ConvertAll(at => new TextEdit(at.Start, at.End, meta)) };
        }
        return _classic with { Linkages = linkages };
    }
}
