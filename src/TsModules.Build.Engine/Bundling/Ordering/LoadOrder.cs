namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>Infers the order of each module's global scripts where it is not given, and checks it where it is.</summary>
internal static class LoadOrder
{
    /// <param name="modules">Dependencies first.</param>
    /// <returns>Every script of every module, by the module's name, even when an error was reported.</returns>
    public static IReadOnlyDictionary<string, IReadOnlyList<OrderedScript>> Resolve(IReadOnlyList<OrderRequest> modules, BuildContext context)
    {
        var scripts = ScriptUnit.Of(modules, context.Cache);
        var key = SettledOrder.KeyOf(modules);
        var settled = context.Cache.Find(key, OrderingJson.Default.SettledOrder);
        if (settled is null || !settled.HoldsFor(scripts, context.Cancellation))
        {
            var site = new SiteTraces(modules, scripts, context);
            var results = Workers.Map(modules, module => Resolve(module, site), context.Cancellation);
            settled = SettledOrder.Of(scripts, site.Entered, results.SelectMany(result => result.Order));

            // Messages hold lines, which an edit moves even when the order stands.
            if (Array.TrueForAll(results, result => result.Problems.Count == 0))
                context.Cache.Add(key, OrderingJson.Default.SettledOrder, settled);
            context.Diagnostics.AddRange(results.SelectMany(result => result.Problems));
        }
        return settled.ByModule(modules);
    }

    private static ModuleResult Resolve(OrderRequest module, SiteTraces site)
    {
        var requirements = new Requirements(site, module.Module);
        var explanations = new Explanations(site, module);
        var problems = requirements.Outside.DistinctBy(missing => (missing.Script, missing.Providers[0].Module)).Select(explanations.MissingDependency).ToList();
        var order = ModuleOrder.Arrange([.. site.Scripts[module.Module]], requirements.Within, requirements.Kept, conflict => problems.Add(explanations.Conflict(conflict)));
        return new(Reasons.For(order, requirements.Within), problems);
    }

    private sealed record ModuleResult(List<OrderedScript> Order, List<Diagnostic> Problems);
}
