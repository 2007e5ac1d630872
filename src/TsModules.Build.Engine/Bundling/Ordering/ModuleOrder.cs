namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>Puts one module's scripts in order: what is certain first, then every weaker wish that fits, strongest first.</summary>
internal static class ModuleOrder
{
    /// <summary>How many of an uncertain need's providers are tried.</summary>
    private const int MostProviders = 4;

    public static List<Placed> Arrange(ScriptUnit[] scripts, List<Requirement> requirements, List<Link> kept, Action<List<Link>> reportConflict)
    {
        if (requirements.TrueForAll(requirement => requirement.Providers[0].Index < requirement.Script.Index))
            return [.. scripts.Select(script => new Placed(script, null))];

        var certain = new CertainLinks(scripts, requirements.Where(requirement => requirement.IsCertain));
        certain.Conflicts.ForEach(reportConflict);

        // Any of many scripts can open a namespace. One picked early could rule out a script that nothing can replace.
        var (likely, possible) = (Uncertain(Urgency.Likely).ToLookup(HasChoice), Uncertain(Urgency.Possible).ToLookup(HasChoice));
        List<Link[]> wishes =
        [
            .. certain.Links.Select(link => new[] { link }).OrderBy(HasChoice),
            .. likely[false],
            .. Tags(scripts).Select(link => new[] { link }),
            .. possible[false],
            .. likely[true],
            .. possible[true],
            .. Uncertain(Urgency.Reopened),
            .. Uncertain(Urgency.Asserted),
            .. Places(scripts).Concat(kept).Select(link => new[] { link }),
            .. Uncertain(Urgency.Tested),
        ];
        var graph = new LinkGraph(scripts, wishes.Select(options => options[0]));
        foreach (var options in wishes)
        {
            if (!HasChoice(options) || !graph.FollowsAny(options[0].Script, options[0].Cause!.Providers))
                _ = Array.Exists(options, graph.TryAdd);
        }
        return graph.Walk(scripts);

        // Of two wishes that cannot both be had, the one that the baseline already grants wins.
        IEnumerable<Link[]> Uncertain(Urgency urgency) => requirements.Where(requirement => requirement.Urgency == urgency)
            .Select(requirement => requirement.Others.Take(MostProviders).Select(provider => new Link(requirement.Script, provider, requirement)).ToArray())
            .OrderBy(options => options[0].After.Index > options[0].Script.Index);
    }

    private static bool HasChoice(Link[] options) => options[0].Cause is { Urgency: not Urgency.Optional } cause && cause.Others.Skip(1).Any();

    /// <summary>A file that references all others makes tags circular, so only those that the baseline keeps count.</summary>
    private static IEnumerable<Link> Tags(ScriptUnit[] scripts)
    {
        var byName = scripts.ToLookup(script => script.Source.Name);
        return from script in scripts
               from name in script.Source.References
               from target in byName[name]
               where target.Index < script.Index
               select new Link(script, target);
    }

    /// <summary>In <c>["setup", "**/*", "start"]</c>, the files of the glob stay between the two named ones.</summary>
    private static IEnumerable<Link> Places(ScriptUnit[] scripts)
    {
        ScriptUnit? named = null;
        foreach (var script in scripts)
        {
            if (script.Source.NamedAt is not null)
            {
                foreach (var earlier in scripts[((named?.Index ?? -1) + 1)..script.Index])
                    yield return new(script, earlier);
                named = script;
            }
            else if (named is not null)
            {
                yield return new(script, named);
            }
        }
    }
}
