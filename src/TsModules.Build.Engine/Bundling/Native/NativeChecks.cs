using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>Reports what a browser would refuse to link or to parse.</summary>
internal sealed class NativeChecks(NativeGraph graph, BuildContext context)
{
    private readonly Dictionary<NativeModule, HashSet<string>> _exports = [];

    private LinkedSite Site => graph.Site;

    public void Run()
    {
        foreach (var module in graph.All.Where(module => module.IsCompiled))
        {
            CheckImports(module);
            if (Site.Plan.Modules[module.Source!.Module!].Config is var config && config.Flag("noImplicitUseStrict") == true)
                context.Diagnostics.Add(Problems.NativeModulesAreStrict(config["noImplicitUseStrict"]!.Location));
        }
        foreach (var module in Site.Graph.Modules)
            CheckCircles(module);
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

    /// <summary>The module that declares an export, with the name that it has there.</summary>
    private (NativeModule Module, string Name) Origin(NativeModule module, string name)
    {
        for (HashSet<(NativeModule, string)> seen = []; seen.Add((module, name));)
        {
            var isOwn = graph.Syntax[module.Source!].Exports.Contains(name);
            (module, name) = Linked(module).SelectMany(entry => entry.Import.Bindings
                .Where(binding => binding is { Local: null, Exported: null } ? !isOwn && ExportsOf(entry.Target).Contains(name) : binding.Exported == name)
                .Select(binding => (entry.Target, binding.Exported is null ? name : binding.Imported))).FirstOrDefault((module, name));
        }
        return (module, name);
    }

    /// <summary>In a circle of imports, CommonJS reads a constant that is not set yet as undefined, but a native module throws. The main file fixes the order.</summary>
    private void CheckCircles(Module owner)
    {
        var order = LoadSequence.Of(graph.Entries(owner), module => module.Imports.Where(import => import.Owner == owner));
        var pending = order.ToHashSet();
        foreach (var module in order.Where(module => pending.Remove(module) && module.IsCompiled))
        {
            foreach (var (import, _, target) in Linked(module))
            {
                foreach (var binding in import.Bindings.Where(binding => binding is { ReadAt: not null, Imported: not (Binding.All or Binding.Value) }))
                {
                    if (Origin(target, binding.Imported) is var (origin, name) && pending.Contains(origin) && graph.Syntax[origin.Source!].LateExports.Contains(name))
                        context.Diagnostics.Add(Problems.ReadsExportTooEarly(Site.Scripts[module.Source!].Locate(binding.ReadAt!.Value), binding.Local!, origin.Source!.Name));
                }
            }
        }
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
