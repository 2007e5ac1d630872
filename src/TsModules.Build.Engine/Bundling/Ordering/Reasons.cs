namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>Says in one sentence a script why it runs where it does.</summary>
internal static class Reasons
{
    public static List<OrderedScript> For(List<Placed> order, List<Requirement> requirements)
    {
        var byScript = requirements.ToLookup(requirement => requirement.Script);
        HashSet<ScriptUnit> earlier = [];
        List<OrderedScript> described = [];
        foreach (var (script, pulledBy) in order)
        {
            var met = byScript[script].Where(requirement => requirement.Providers is [var only] && earlier.Contains(only)).OrderByDescending(Weight).FirstOrDefault();
            described.Add(new(script.Source.Name, pulledBy is null ? Stays(script, met) : Moved(pulledBy)));
            earlier.Add(script);
        }
        return described;
    }

    /// <summary>A base class says most about a script, and a namespace that it only reads through says least.</summary>
    private static int Weight(Requirement requirement) => ((int)requirement.Urgency * 4) + (requirement.Need.Use switch { Use.Extends => 2, Use.Reads => 0, _ => 1 });

    private static string Stays(ScriptUnit script, Requirement? met) => (script.Source.NamedAt, met) switch
    {
        (null, null) => "Keeps its place in the order of files and reference tags.",
        (null, _) => $"Keeps its place after '{met.Providers[0].Source.Name}': {Describe(met.Need, "it")}.",
        (_, null) => "Named in module.json.",
        _ => $"Named in module.json, after '{met.Providers[0].Source.Name}': {Describe(met.Need, "it")}.",
    };

    private static string Moved(Link link) => link switch
    {
        { Cause: { Urgency: Urgency.Optional } kept } => $"Moved with '{link.Script.Source.Name}', to stay before it: {Describe(kept.Need, "that script")}.",
        { Cause: { } cause } => $"Moved before '{link.Script.Source.Name}': {Describe(cause.Need, "that script")}.",
        _ when link.Script.Source.References.Contains(link.After.Source.Name) => $"Moved with '{link.Script.Source.Name}', which has a reference tag for it.",
        _ => $"Moved with '{link.Script.Source.Name}', which module.json lists after it.",
    };

    private static string Describe(Need need, string script) => Explanations.Describe(need, script, need is { Use: not Use.Extends, Subject: { } function } ? [function] : []);
}
