namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>
/// A whole site's order with all that it was worked out from. Most edits change a function that nothing runs while it
/// loads, and then this one cache entry answers, in place of two for every script.
/// </summary>
/// <param name="Hashes">Of each script's text, in the baseline order.</param>
/// <param name="Entered">For each script, the <see cref="Survey.Bodies"/> that some trace ran.</param>
/// <param name="Digests">For each script, a hash of its shape and of those bodies.</param>
/// <param name="Names">The scripts in the order that they run, one module after another.</param>
internal sealed record SettledOrder(string[] Hashes, int[][] Entered, ulong[] Digests, string[] Names, string[] Reasons)
{
    /// <summary>All of the request but the scripts' text.</summary>
    public static string KeyOf(IReadOnlyList<OrderRequest> modules)
    {
        List<string?> parts = ["settled order"];
        foreach (var module in modules)
        {
            parts.AddRange([null, null, module.Module, .. module.Dependencies]);
            foreach (var script in module.Scripts)
                parts.AddRange([null, script.Name, script.NamedAt is null ? "" : "named", .. script.References]);
        }
        return ContentHash.Of(parts);
    }

    public static SettledOrder Of(ScriptUnit[] scripts, IEnumerable<EnteredBody> entered, IEnumerable<OrderedScript> order)
    {
        var byScript = entered.ToLookup(body => body.Script);
        var (bodies, digests) = (new int[scripts.Length][], new ulong[scripts.Length]);
        for (var i = 0; i < scripts.Length; i++)
        {
            bodies[i] = [.. byScript[scripts[i].Id].Select(body => body.Index)];
            digests[i] = Digest(scripts[i].Survey, bodies[i]);
        }
        var all = order.ToList();
        return new([.. scripts.Select(script => script.Source.Hash)], bodies, digests, [.. all.Select(script => script.Name)], [.. all.Select(script => script.Reason)]);
    }

    public bool HoldsFor(ScriptUnit[] scripts, CancellationToken cancellation)
    {
        var edited = scripts.Where((script, i) => script.Source.Hash != Hashes[i]).ToList();
        Workers.Map(edited, script => script.Survey, cancellation);
        return !scripts.Where((script, i) => script.Source.Hash != Hashes[i] && Digest(script.Survey, Entered[i]) != Digests[i]).Any();
    }

    public Dictionary<string, IReadOnlyList<OrderedScript>> ByModule(IReadOnlyList<OrderRequest> modules)
    {
        var (orders, next) = (new Dictionary<string, IReadOnlyList<OrderedScript>>(), 0);
        foreach (var module in modules)
        {
            var order = new OrderedScript[module.Scripts.Count];
            for (var i = 0; i < order.Length; i++, next++)
                order[i] = new(Names[next], Reasons[next]);
            orders[module.Module] = order;
        }
        return orders;
    }

    private static ulong Digest(Survey survey, int[] entered)
    {
        var hash = survey.Shape;
        foreach (var index in entered)
            hash = QuickHash.Add(hash, survey.BodyAt(index));
        return hash;
    }
}
