namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

/// <summary>The needs and definitions of one run, with one entry a path.</summary>
internal sealed class Ledger
{
    private readonly Dictionary<string, Entry> _needs = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Definition> _definitions = new(StringComparer.Ordinal);
    private readonly HashSet<string> _probed = new(StringComparer.Ordinal);

    /// <summary>Counts the needs recorded so far.</summary>
    public int Clock { get; private set; }

    public IEnumerable<Need> Needs => _needs.Values.OrderBy(entry => entry.Time).Select(entry => entry.Need);

    public IEnumerable<Definition> Definitions => _definitions.Values;

    public bool WasProbed(string path) => _probed.Contains(path);

    public DefinitionKind? KindOf(string path) => _definitions.GetValueOrDefault(path)?.Kind;

    /// <summary>Whether a use adds to what is known. Using a value says more than reading it, at the same urgency.</summary>
    public bool IsNews(string path, Urgency urgency, bool isUsed) =>
        !_needs.TryGetValue(path, out var known) || known.Need.Urgency < urgency || (known.Need.Urgency == urgency && isUsed && !known.IsUsed);

    public void Add(Need need, bool isUsed) => _needs[need.Path] = new(need, isUsed, Clock++);

    /// <summary>The script checks whether the path is there, so having read it proves nothing.</summary>
    /// <param name="since">For <c>typeof</c>, the <see cref="Clock"/> before its operand: that read is no need at all.</param>
    public void Probe(string path, int since = int.MaxValue)
    {
        _probed.Add(path);
        if (_needs.TryGetValue(path, out var known) && !known.IsUsed && known.Time >= since)
            _needs.Remove(path);
        else
            Soften(path, Urgency.Guarded);
    }

    public void Soften(string path, Urgency most)
    {
        if (_needs.TryGetValue(path, out var known) && !known.IsUsed && known.Need.Urgency > most)
            _needs[path] = known with { Need = known.Need with { Urgency = most } };
    }

    public void Define(string path, DefinitionKind kind, bool isSure)
    {
        if (kind != DefinitionKind.Declared && _needs.TryGetValue(path, out var read))
        {
            if (read.Need.Urgency == Urgency.Guarded)
                _needs.Remove(path);
            else if (kind == DefinitionKind.Assigned)
                kind = DefinitionKind.Replaced;
            Soften(path, Urgency.Likely);
        }
        if (!_definitions.TryGetValue(path, out var known) || known.Kind < kind || (known.Kind == kind && isSure))
            _definitions[path] = new(path, kind, isSure);
    }

    private sealed record Entry(Need Need, bool IsUsed, int Time);
}
