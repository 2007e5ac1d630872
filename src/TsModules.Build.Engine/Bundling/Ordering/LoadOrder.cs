namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>Infers the order of each module's global scripts where it is not given, and checks it where it is.</summary>
internal static class LoadOrder
{
    /// <param name="modules">Dependencies first.</param>
    /// <returns>Every script of every module, by the module's name, even when an error was reported.</returns>
    public static IReadOnlyDictionary<string, IReadOnlyList<OrderedScript>> Resolve(IReadOnlyList<OrderRequest> modules, BuildContext context)
    {
        var site = new SiteTraces(modules, context);
        var orders = Workers.Map(modules, module => Resolve(module, site, context.Diagnostics), context.Cancellation);
        return modules.Zip(orders).ToDictionary(pair => pair.First.Module, pair => pair.Second);
    }

    private static IReadOnlyList<OrderedScript> Resolve(OrderRequest module, SiteTraces site, DiagnosticBag diagnostics)
    {
        var requirements = new Requirements(site, module.Module);
        var explanations = new Explanations(site, module);
        diagnostics.AddRange(requirements.Outside.DistinctBy(missing => (missing.Script, missing.Providers[0].Module)).Select(explanations.MissingDependency));
        var order = ModuleOrder.Arrange([.. site.Scripts[module.Module]], requirements.Within, conflict => diagnostics.Add(explanations.Conflict(conflict)));
        return [.. order.Select(placed => new OrderedScript(placed.Script.Source.Name, Explanations.Reason(placed)))];
    }
}
