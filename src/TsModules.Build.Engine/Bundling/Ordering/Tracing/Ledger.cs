namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

/// <summary>The needs and definitions of one run, with one entry a path.</summary>
internal sealed class Ledger
{
    private readonly Dictionary<string, Entry> _needs = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Definition> _definitions = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Urgency> _guards = new(StringComparer.Ordinal);
    private readonly List<string> _probes = [];

    /// <summary>Counts the needs recorded so far.</summary>
    public int Clock { get; private set; }

    /// <summary>Grows with every need and definition.</summary>
    public int Knowledge => Clock + _definitions.Count;

    public int ProbeCount => _probes.Count;

    public IEnumerable<Need> Needs => _needs.Values.OrderBy(entry => entry.Time).Select(entry => entry.Need);

    public IEnumerable<Definition> Definitions => _definitions.Values;

    public bool WasProbed(string path) => _guards.ContainsKey(path);

    /// <summary>What a use of the path amounts to in code that might not run.</summary>
    public Urgency InDoubt(string path) => _guards.TryGetValue(path, out var guard) && guard < Urgency.Possible ? guard : Urgency.Possible;

    public DefinitionKind? KindOf(string path) => _definitions.GetValueOrDefault(path)?.Kind;

    /// <summary>Whether a use adds to what is known. Using a value says more than reading it, at the same urgency.</summary>
    public bool IsNews(string path, Urgency urgency, bool isUsed) =>
        !_needs.TryGetValue(path, out var known) || known.Need.Urgency < urgency || (known.Need.Urgency == urgency && isUsed && !known.IsUsed);

    public void Add(Need need, bool isUsed) => _needs[need.Path] = new(need, isUsed, Clock++);

    /// <summary>The script reads a global by its bare name, which throws if nothing declared it, whatever test follows.</summary>
    public void Pin(string name)
    {
        if (_needs.TryGetValue(name, out var known) && !_definitions.ContainsKey(name) && !WasProbed(name))
            known.IsPinned = true;
    }

    /// <summary>The script hands the path's value to a function.</summary>
    public void Pass(string path)
    {
        if (_needs.TryGetValue(path, out var known) && known is { IsUsed: false, Need: { Use: Use.Reads, Urgency: Urgency.Silent } })
            known.Need = known.Need with { Use = Use.Passes };
    }

    /// <summary>The script checks whether the path is there, so having read it proves nothing.</summary>
    /// <param name="caller">Of the function that checks. One that checks its argument does not excuse the code that passed it.</param>
    /// <param name="since">For <c>typeof</c>, the <see cref="Clock"/> before its operand: that read cannot throw.</param>
    public void Probe(string path, Urgency guard, CodePlace? caller, int since)
    {
        if (_needs.TryGetValue(path, out var known))
        {
            known.IsPinned &= known.Time < since;
            if (known.Need.Urgency > Urgency.Asserted && (known.IsPinned || !ReferenceEquals(known.Need.Place!.Caller, caller)))
                guard = Urgency.Likely;
            Soften(path, guard);
        }
        _probes.Add(path);
        if (!_guards.TryGetValue(path, out var earlier) || guard < earlier)
            _guards[path] = guard;
    }

    /// <summary>The script throws an error of its own, depending on what the probes since <paramref name="first"/> found.</summary>
    public void Assert(int first)
    {
        for (var i = first; i < _probes.Count; i++)
        {
            if (_needs.TryGetValue(_probes[i], out var known) && known.Need.Urgency < Urgency.Asserted)
                known.Need = known.Need with { Urgency = Urgency.Asserted };
        }
    }

    public void Soften(string path, Urgency most)
    {
        if (_needs.TryGetValue(path, out var known) && known is { IsUsed: false, IsPinned: false } && known.Need.Urgency > most)
            known.Need = known.Need with { Urgency = most };
    }

    public void Define(string path, DefinitionKind kind, bool isSure, bool isObject = false)
    {
        if (kind != DefinitionKind.Declared && _needs.TryGetValue(path, out var read))
        {
            if (read.Need.Urgency <= Urgency.Asserted)
                _needs.Remove(path);
            else if (kind == DefinitionKind.Opened && read.Need.Urgency == Urgency.Likely && WasProbed(path))
                read.Need = read.Need with { Urgency = Urgency.Reopened };
            else if (kind == DefinitionKind.Assigned)
                kind = DefinitionKind.Replaced;
            Soften(path, Urgency.Likely);
        }
        if (!_definitions.TryGetValue(path, out var known) || known.Kind < kind || (known.Kind == kind && isSure))
            _definitions[path] = new(path, kind, isSure, isObject);
    }

    private sealed class Entry(Need need, bool isUsed, int time)
    {
        public Need Need { get; set; } = need;
        public bool IsUsed => isUsed;
        public int Time => time;
        public bool IsPinned { get; set; }
    }
}
