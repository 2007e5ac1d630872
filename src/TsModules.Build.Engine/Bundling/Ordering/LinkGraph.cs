namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>Links between a module's scripts that never form a cycle.</summary>
internal sealed class LinkGraph
{
    private readonly List<Link>[] _links;

    /// <summary>An order that keeps every link. A link that agrees with it needs no search for a cycle.</summary>
    private readonly ScriptUnit[] _order;
    private readonly int[] _position;

    /// <param name="expected">The links that will be offered. Starting from their order, only those on a cycle cost a search.</param>
    public LinkGraph(ScriptUnit[] scripts, IEnumerable<Link> expected)
    {
        _links = [.. scripts.Select(_ => new List<Link>())];
        foreach (var link in expected)
            _links[link.Script.Index].Add(link);
        _order = [.. Walk(scripts).Select(placed => placed.Script)];
        _position = new int[scripts.Length];
        Renumber(0, scripts.Length);
        Array.ForEach(_links, links => links.Clear());
    }

    /// <param name="candidates">In the baseline order.</param>
    public bool FollowsAny(ScriptUnit script, ScriptUnit[] candidates) =>
        _links[script.Index].Exists(link => Array.BinarySearch(candidates, link.After, ScriptUnit.ByIndex) >= 0);

    public bool TryAdd(Link link)
    {
        var (from, to) = (_position[link.Script.Index], _position[link.After.Index]);
        if (from <= to)
        {
            HashSet<ScriptUnit> pulled = [link.After];
            var open = new Stack<ScriptUnit>(pulled);
            while (!pulled.Contains(link.Script) && open.TryPop(out var script))
            {
                foreach (var next in _links[script.Index])
                {
                    if (_position[next.After.Index] >= from && pulled.Add(next.After))
                        open.Push(next.After);
                }
            }
            if (pulled.Contains(link.Script))
                return false;
            var window = _order[from..(to + 1)];
            window.Where(pulled.Contains).Concat(window.Where(script => !pulled.Contains(script))).ToList().CopyTo(_order, from);
            Renumber(from, to + 1);
        }
        _links[link.Script.Index].Add(link);
        return true;
    }

    /// <summary>The scripts in the given order, but with what each must follow pulled up before it.</summary>
    public List<Placed> Walk(ScriptUnit[] scripts)
    {
        List<Placed> order = [];
        var seen = new bool[scripts.Length];
        foreach (var script in scripts)
            Visit(script, null);
        return order;

        void Visit(ScriptUnit script, Link? pulledBy)
        {
            if (seen[script.Index])
                return;
            seen[script.Index] = true;
            foreach (var link in _links[script.Index].OrderBy(link => link.After.Index))
                Visit(link.After, link);
            order.Add(new(script, pulledBy));
        }
    }

    private void Renumber(int start, int end)
    {
        for (var i = start; i < end; i++)
            _position[_order[i].Index] = i;
    }
}

/// <param name="PulledBy">Null for a script that keeps its place.</param>
internal sealed record Placed(ScriptUnit Script, Link? PulledBy);
