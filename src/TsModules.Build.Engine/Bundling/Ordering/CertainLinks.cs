namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>
/// Finds links that meet every certain requirement and keep the named order, by running whichever script is ready.
/// Running a script never blocks another, so getting stuck proves that no order works, whichever providers are chosen.
/// </summary>
internal sealed class CertainLinks
{
    private readonly ScriptUnit[] _scripts;
    private readonly List<Wait>[] _waits;
    private readonly List<List<Wait>>?[] _waitingOn;
    private readonly int[] _open;
    private readonly bool[] _hasRun;
    private readonly PriorityQueue<ScriptUnit, int> _ready = new();

    public CertainLinks(ScriptUnit[] scripts, IEnumerable<Requirement> requirements)
    {
        (_scripts, _open, _hasRun) = (scripts, new int[scripts.Length], new bool[scripts.Length]);
        _waits = [.. scripts.Select(_ => new List<Wait>())];
        _waitingOn = new List<List<Wait>>?[scripts.Length];
        var named = Array.FindAll(scripts, script => script.Source.NamedAt is not null);
        var waits = requirements.OrderByDescending(requirement => requirement.Throws).Select(requirement => new Wait(requirement.Script, requirement.Providers, requirement))
            .Concat(named.Skip(1).Select((script, before) => new Wait(script, [named[before]], null)));
        foreach (var group in waits.Select(Register).GroupBy(wait => wait.Providers))
        {
            var shared = group.ToList();
            foreach (var provider in group.Key)
                (_waitingOn[provider.Index] ??= []).Add(shared);
        }
        foreach (var script in scripts.Where(script => _open[script.Index] == 0))
            _ready.Enqueue(script, script.Index);
        RunAll();
    }

    public List<Link> Links { get; } = [];

    /// <summary>Each is a closed path of links that starts with the one given up, or a path from a named script to one that is named after it.</summary>
    public List<List<Link>> Conflicts { get; } = [];

    private Wait Register(Wait wait)
    {
        _waits[wait.Script.Index].Add(wait);
        _open[wait.Script.Index]++;
        return wait;
    }

    private void RunAll()
    {
        for (var first = 0; first < _scripts.Length;)
        {
            if (_hasRun[first])
                first++;
            else if (_ready.TryDequeue(out var script, out _))
                Run(script);
            else
                GiveUpOne(_scripts[first]);
        }
    }

    private void Run(ScriptUnit script)
    {
        _hasRun[script.Index] = true;
        foreach (var shared in _waitingOn[script.Index] ?? [])
        {
            foreach (var wait in shared.Where(wait => !wait.IsOver))
            {
                Links.Add(new(wait.Script, script, wait.Cause));
                End(wait);
            }
            shared.Clear();
        }
    }

    private void End(Wait wait)
    {
        wait.IsOver = true;
        if (--_open[wait.Script.Index] == 0)
            _ready.Enqueue(wait.Script, wait.Script.Index);
    }

    /// <summary>Reports one conflict and drops its mildest link, so that the rest are found too and a silenced one leaves a usable order.</summary>
    private void GiveUpOne(ScriptUnit stuck)
    {
        var conflict = Blame(CycleFrom(stuck));
        var dropped = conflict.OrderBy(link => link.Cause!.Throws).ThenBy(link => !link.Cause!.OnlyPasses).ThenBy(link => link.After.Index < link.Script.Index).First();
        var start = conflict[0].Script == conflict[^1].After ? conflict.IndexOf(dropped) : 0;
        Conflicts.Add([.. conflict[start..], .. conflict[..start]]);
        foreach (var wait in _waits[dropped.Script.Index].Where(wait => wait is { IsOver: false, Cause: not null } && wait.Cause.Others.First() == dropped.After))
            End(wait);
    }

    private List<Link> CycleFrom(ScriptUnit script)
    {
        List<Link> path = [];
        Dictionary<ScriptUnit, int> seen = [];
        while (seen.TryAdd(script, path.Count))
        {
            var wait = _waits[script.Index].Find(wait => !wait.IsOver)!;
            path.Add(new(script, wait.Cause?.Others.First() ?? wait.Providers[0], wait.Cause));
            script = path[^1].After;
        }
        return path[seen[script]..];
    }

    /// <summary>The named order only leads backwards, so a cycle through it has a stretch of needs that leads forwards.</summary>
    private static List<Link> Blame(List<Link> cycle)
    {
        var named = cycle.FindIndex(link => link.Cause is null);
        if (named < 0)
            return cycle;
        List<Link> stretch = [];
        foreach (var link in cycle[named..].Concat(cycle[..named]).Where(link => link.Cause is not null))
        {
            stretch.Add(link);
            if (link.After.Source.NamedAt is null)
                continue;
            if (link.After.Index > stretch[0].Script.Index)
                break;
            stretch.Clear();
        }
        return stretch;
    }

    private sealed class Wait(ScriptUnit script, ScriptUnit[] providers, Requirement? cause)
    {
        public ScriptUnit Script => script;
        public ScriptUnit[] Providers => providers;
        public Requirement? Cause => cause;
        public bool IsOver { get; set; }
    }
}
