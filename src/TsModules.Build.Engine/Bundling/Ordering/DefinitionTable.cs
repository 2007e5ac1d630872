using System.Runtime.InteropServices;

namespace TsModules.Build.Engine.Bundling.Ordering;

internal sealed record Provider(ScriptUnit Script, Definition Definition);

/// <summary>The scripts of the whole site that define each path.</summary>
internal sealed class DefinitionTable
{
    private readonly Dictionary<string, List<Provider>> _providers = new(StringComparer.Ordinal);

    public DefinitionTable(IEnumerable<ScriptUnit> scripts, Func<ScriptUnit, Definition[]> definitions)
    {
        foreach (var script in scripts)
        {
            foreach (var definition in definitions(script))
                (CollectionsMarshal.GetValueRefOrAddDefault(_providers, definition.Path, out _) ??= []).Add(new(script, definition));
        }
    }

    public IReadOnlyList<Provider> this[string path] => _providers.TryGetValue(path, out var found) ? found : Array.Empty<Provider>();
}
