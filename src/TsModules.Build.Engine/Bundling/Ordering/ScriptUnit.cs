using TsModules.Build.Engine.Bundling.Ordering.Tracing;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>A script in its module. It is parsed only when the cache cannot answer for it.</summary>
internal sealed class ScriptUnit
{
    public static readonly IComparer<ScriptUnit> ByIndex = Comparer<ScriptUnit>.Create((first, second) => first.Index - second.Index);

    private readonly Lazy<Acornima.Ast.Program> _program;
    private readonly Lazy<Snapshot> _snapshot;
    private readonly BuildCache _cache;

    private ScriptUnit(string module, int index, GlobalScript source, BuildCache cache)
    {
        (Module, Index, Source, Id, _cache) = (module, index, source, $"{module}/{source.Name}", cache);
        _program = new(source.Parse);
        _snapshot = new(() => Interpreter.Survey(this));
    }

    public string Module { get; }

    /// <summary>Its place in the module's baseline order.</summary>
    public int Index { get; }

    public GlobalScript Source { get; }

    public string Id { get; }

    public Survey Survey => field ??= _cache.GetOrAdd(ContentHash.Of("order survey", Source.Hash), OrderingJson.Default.Survey, () => Snapshot.Survey);

    public Acornima.Ast.Program Program => _program.Value;

    public Snapshot Snapshot => _snapshot.Value;

    public static ScriptUnit[] Of(IReadOnlyList<OrderRequest> modules, BuildCache cache) =>
        [.. modules.SelectMany(module => module.Scripts.Select((script, index) => new ScriptUnit(module.Module, index, script, cache)))];
}
