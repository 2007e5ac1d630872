using TsModules.Build.Engine.Bundling.Ordering.Tracing;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>A script in its module. It is parsed only when the cache cannot answer for it.</summary>
internal sealed class ScriptUnit
{
    private readonly Lazy<Acornima.Ast.Program> _program;
    private readonly Lazy<Snapshot> _snapshot;

    public ScriptUnit(string module, int index, GlobalScript source, BuildCache cache)
    {
        (Module, Index, Source, Id) = (module, index, source, $"{module}/{source.Name}");
        _program = new(source.Parse);
        _snapshot = new(() => Interpreter.Survey(this));
        Survey = cache.GetOrAdd(ContentHash.Of("order survey", source.Hash), OrderingJson.Default.Survey, () => Snapshot.Survey);
    }

    public string Module { get; }

    /// <summary>Its place in the module's baseline order.</summary>
    public int Index { get; }

    public GlobalScript Source { get; }

    public string Id { get; }

    public Survey Survey { get; }

    public Acornima.Ast.Program Program => _program.Value;

    public Snapshot Snapshot => _snapshot.Value;
}
