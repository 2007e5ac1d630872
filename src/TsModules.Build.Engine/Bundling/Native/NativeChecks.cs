using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>Reports what a browser would refuse to link or to parse.</summary>
internal sealed class NativeChecks(NativeGraph graph, BuildContext context)
{
    private readonly Dictionary<NativeModule, HashSet<string>> _exports = [];

    private LinkedSite Site => graph.Site;

    public void Run()
    {
        foreach (var (file, linkage) in Site.Linkages.Where(entry => entry.Value is { Role: not ScriptRole.Compiled, Facts.Shape: ScriptShape.Native }))
            context.Diagnostics.Add(Problems.ImportMetaInGlobalScript(Site.Scripts[file].Locate(ModuleSyntax.Of(Site.Scripts[file], context).Metas.FirstOrDefault().Start)));
        foreach (var module in graph.All.Where(module => module.IsCompiled))
        {
            CheckImports(module);
            if (Site.Plan.Modules[module.Source!.Module!].Config is var config && config.Flag("noImplicitUseStrict") == true)
                context.Diagnostics.Add(Problems.NativeModulesAreStrict(config["noImplicitUseStrict"]!.Location));
        }
        foreach (var library in Site.Graph.Modules.Where(module => module.Manifest.Umd is not null))
        {
            foreach (var file in library.Loaded.Append(library).SelectMany(module => Site.Plan.Modules[module].Scripts).Where(graph.Syntax.ContainsKey))
            {
                if (graph.Syntax[file] is var syntax && (syntax.AwaitsAt ?? (syntax.Metas is [var first, ..] ? first.Start : null)) is { } at)
                    context.Diagnostics.Add(Problems.NativeSyntaxInUmd(Site.Scripts[file].Locate(at), syntax.AwaitsAt is null ? "import.meta" : "A top-level await", library.Name));
            }
        }
    }

    private IEnumerable<(ImportStatement Import, Link Link, NativeModule Target)> Linked(NativeModule module) =>
        from import in graph.Syntax[module.Source!].Imports
        let link = Site.Linkages[module.Source!].Links.GetValueOrDefault(import.Id.Text)
        let target = link is null ? null : graph.Target(link, module.Source!)
        where target is { Kind: NativeKind.Exports }
        select (import, link, target);

    private HashSet<string> ExportsOf(NativeModule module)
    {
        if (_exports.TryGetValue(module, out var names))
            return names;
        var reached = LoadSequence.Of([module], from => Linked(from).Where(entry => entry.Import.Bindings is [{ Local: null, Exported: null }]).Select(entry => entry.Target));
        return _exports[module] = [.. reached.SelectMany(from => graph.Syntax[from.Source!].Exports.Where(name => from == module || name != "default"))];
    }

    /// <summary>The types may promise an export that the code lacks. CommonJS gives undefined for it, but a browser runs nothing.</summary>
    private void CheckImports(NativeModule module)
    {
        foreach (var (import, link, target) in Linked(module))
        {
            foreach (var name in import.Bindings.Select(binding => binding.Imported).Where(name => name is not (Binding.All or Binding.Value) && !ExportsOf(target).Contains(name)))
                context.Diagnostics.Add(Problems.MissingNativeExport(Site.Scripts[module.Source!].Locate(import.Id), name, link.Written, Spelling.Nearest(name, ExportsOf(target))));
        }
    }
}
