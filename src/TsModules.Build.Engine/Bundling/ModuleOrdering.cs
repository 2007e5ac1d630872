using Acornima;
using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Bundling.Ordering;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling;

/// <param name="Reason">Why it stands here, in one sentence.</param>
internal sealed record PlacedScript(SourceFile File, string Reason);

internal static class ModuleOrdering
{
    /// <summary>Each module's scripts: the external modules, which only define themselves, and then the global scripts in the order that they run.</summary>
    /// <returns>Null when a script does not parse.</returns>
    public static Dictionary<Module, List<PlacedScript>>? Of(LinkedSite site, BuildContext context)
    {
        if (Resolve(site, context) is not { } orders)
            return null;
        return site.Graph.Modules.ToDictionary(module => module, module =>
        {
            var sources = site.Plan.Modules[module];
            var byName = sources.Scripts.ToDictionary(file => file.Name);
            var external = sources.Scripts.Where(file => site.Linkages[file].IsWrapped)
                .Select(file => new PlacedScript(file, file == sources.Main ? "The main file: it runs after the global scripts." : "An external module: it runs on its first import."));
            return external.Concat(orders[module.Name].Select(script => new PlacedScript(byName[script.Name], script.Reason))).ToList();
        });
    }

    /// <summary>This is the first parse of most compiled scripts, and the compiler lets some mistakes through, as under <c>@ts-ignore</c>.</summary>
    private static IReadOnlyDictionary<string, IReadOnlyList<OrderedScript>>? Resolve(LinkedSite site, BuildContext context)
    {
        try
        {
            return LoadOrder.Resolve([.. site.Graph.Modules.Select(module => Request(site, site.Plan.Modules[module]))], context);
        }
        catch (ParseErrorException)
        {
            foreach (var script in site.Linkages.Keys.Select(file => site.Scripts[file]))
            {
                if (ScriptFacts.Of(script.Hash, () => script.Code, context).Problem is { } problem)
                    context.Diagnostics.Add(Problems.InvalidJavaScript(script.Locate(problem.Offset), problem.Text));
            }
            if (!context.Diagnostics.HasErrors)
                throw;
            return null;
        }
    }

    private static OrderRequest Request(LinkedSite site, ModuleSources sources)
    {
        var globals = sources.Scripts.FindAll(file => !site.Linkages[file].IsWrapped);
        var isGlobal = globals.ToHashSet();
        var scripts = globals.ConvertAll(file => new GlobalScript(file.Name, site.Scripts[file].Code, site.Scripts[file].Hash, site.Scripts[file].Locate)
        {
            NamedAt = sources.Named.TryGetValue(file, out var at) ? at : null,
            References = [.. file.References.Where(isGlobal.Contains).Select(target => target.Name)],
        });
        return new(sources.Module.Name, new(sources.Module.Manifest.File, 1, 1), scripts, [.. sources.Module.Loaded.Select(module => module.Name)]);
    }
}
