using TsModules.Build.Engine.Bundling.Ordering;
using TsModules.Build.Engine.Caching;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

/// <summary>One call of <see cref="LoadOrder.Resolve(IReadOnlyList{OrderRequest}, BuildContext)"/> and all that it did.</summary>
internal sealed class OrderedSite
{
    private readonly OrderRequest[] _modules;
    private readonly IReadOnlyDictionary<string, IReadOnlyList<OrderedScript>> _orders;
    private readonly SortedSet<string> _parsed = new(StringComparer.Ordinal);

    public OrderedSite(OrderRequest[] modules, string? cacheFolder = null, string[]? noWarn = null)
    {
        var diagnostics = new DiagnosticBag(noWarn);
        using var cache = new BuildCache(cacheFolder);
        _modules = [.. modules.Select(module => module with { Scripts = [.. module.Scripts.Select(Counted)] })];
        _orders = LoadOrder.Resolve(_modules, new(new(), new(diagnostics), diagnostics, cache, CancellationToken.None));
        Problems = diagnostics.ToList();
    }

    public IReadOnlyList<Diagnostic> Problems { get; }

    public string Messages => string.Join('\n', Problems);

    public string Parsed => string.Join(' ', _parsed);

    public IEnumerable<OrderedScript> Order => _modules.SelectMany(module => _orders[module.Module]);

    public string Names => string.Join(' ', Order.Select(script => script.Name));

    public IEnumerable<Script> Scripts =>
        _modules.SelectMany(module => _orders[module.Module].Select(ordered => new Script(ordered.Name, module.Scripts.Single(script => script.Name == ordered.Name).Code)));

    /// <param name="named">The scripts that module.json names one by one.</param>
    public static OrderedSite Of(IEnumerable<Script> scripts, Func<string, bool>? named = null, string[]? noWarn = null) => new([Module("App", scripts, named)], noWarn: noWarn);

    public static OrderRequest Module(string name, IEnumerable<Script> scripts, Func<string, bool>? named = null, params string[] dependencies) =>
        new(name, new("module.json"), [.. scripts.Select((script, index) => Global(script, named?.Invoke(script.Name) == true ? new Location("module.json", index + 1, 5) : null))], dependencies);

    private static GlobalScript Global(Script script, Location? namedAt)
    {
        var text = new SourceText(script.Name + ".js", script.Code, ContentHash.Of(script.Code));
        return new(script.Name, script.Code, text.Hash, text.At) { NamedAt = namedAt };
    }

    private GlobalScript Counted(GlobalScript script) => script with
    {
        Parse = () =>
        {
            lock (_parsed)
                _parsed.Add(script.Name);
            return ScriptParser.Parse(script.Code);
        },
    };
}
