using TsModules.Build.Engine.Bundling.Ordering.Tracing;

namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>What every script of the site needs and defines while it loads, from the cache where that is still valid.</summary>
internal sealed class SiteTraces
{
    private readonly BuildContext _context;
    private readonly Dictionary<string, ScriptUnit> _byId = new(StringComparer.Ordinal);
    private readonly Dictionary<ScriptUnit, Traced> _traces = [];

    public SiteTraces(IReadOnlyList<OrderRequest> modules, ScriptUnit[] scripts, BuildContext context)
    {
        _context = context;
        Workers.Map(scripts, script => script.Survey, context.Cancellation);
        foreach (var script in scripts)
            _byId[script.Id] = script;
        Scripts = scripts.ToLookup(script => script.Module);
        Visible = modules.ToDictionary(module => module.Module, module => new HashSet<string>(module.Dependencies) { module.Module });

        var surveyed = new DefinitionTable(scripts, script => script.Survey.Definitions);
        var views = Visible.ToDictionary(module => module.Key, module => new ModuleView(module.Value, surveyed));
        TraceAll(scripts, views, "order trace");

        // Values that only calls into other scripts define were unknown in the first round. Those who asked for one go again.
        var late = new DefinitionTable(scripts, script => _traces[script].Trace.Definitions);
        views = Visible.ToDictionary(module => module.Key, module => new ModuleView(module.Value, surveyed, late));
        TraceAll([.. scripts.Where(script => _traces[script].Trace.Asked.Any(path => late[path].Count > 0 && IsNews(views[script.Module][path], script)))], views, "order retrace");

        Surveyed = surveyed;
        Late = new(scripts, script => _traces[script].Trace.Definitions);
    }

    /// <summary>By module, in the baseline order.</summary>
    public ILookup<string, ScriptUnit> Scripts { get; }

    /// <summary>Each module with its dependencies.</summary>
    public IReadOnlyDictionary<string, HashSet<string>> Visible { get; }

    public DefinitionTable Surveyed { get; }

    /// <summary>What scripts define through calls into other scripts.</summary>
    public DefinitionTable Late { get; }

    /// <summary>What the traces of both rounds ran.</summary>
    public HashSet<EnteredBody> Entered { get; } = [];

    public Need[] NeedsOf(ScriptUnit script) => _traces[script].Trace.Needs;

    /// <summary>Where a need arises. A cached trace has no places, so this traces the script again.</summary>
    public CodePlace Locate(ScriptUnit script, Need need) => _traces[script].Fresh.Value.Needs.First(found => found.Path == need.Path).Place!;

    private static bool IsNews(Definers definers, ScriptUnit asker) => definers.IsLate && definers.Providers.Any(provider => provider.Script != asker);

    private void TraceAll(ScriptUnit[] scripts, Dictionary<string, ModuleView> views, string round)
    {
        var traces = Workers.Map(scripts, script => TraceOne(script, views[script.Module], round), _context.Cancellation);
        for (var i = 0; i < scripts.Length; i++)
        {
            _traces[scripts[i]] = traces[i];
            Entered.UnionWith(traces[i].Trace.Entered);
        }
    }

    private Traced TraceOne(ScriptUnit script, ModuleView view, string round)
    {
        var key = ContentHash.Of(round, script.Id, script.Source.Hash);
        var fresh = new Lazy<Trace>(() => Interpreter.Trace(script, view));
        if (_context.Cache.Find(key, OrderingJson.Default.Trace) is { } cached && cached.Answers == Answers(cached, view))
            return new(cached, fresh);

        // A place holds its syntax tree, which a long-lived cache must not keep alive.
        var trace = fresh.Value with { Needs = [.. fresh.Value.Needs.Select(need => need with { Place = null })], Answers = Answers(fresh.Value, view) };
        return new(_context.Cache.Add(key, OrderingJson.Default.Trace, trace), fresh);
    }

    private ulong Answers(Trace trace, ModuleView view)
    {
        var hash = QuickHash.Empty;
        foreach (var path in trace.Asked)
            hash = QuickHash.Add(hash, view[path].Hash);
        foreach (var body in trace.Entered)
            hash = QuickHash.Add(hash, _byId.TryGetValue(body.Script, out var script) ? script.Survey.BodyAt(body.Index) : 0);
        return hash;
    }

    private sealed record Traced(Trace Trace, Lazy<Trace> Fresh);
}
