using System.Collections.Concurrent;

namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>
/// The values that one module's scripts can reach: its own and its dependencies'. A trace sees nothing else, so it is
/// the same in every site that holds the module.
/// </summary>
/// <param name="late">What scripts define through calls into other scripts, once a first round of traces has found that.</param>
internal sealed class ModuleView(IReadOnlySet<string> modules, DefinitionTable surveyed, DefinitionTable? late = null)
{
    /// <summary>A path that more scripts than this assign is a variable that they share, and its value is anyone's guess.</summary>
    public const int MostDefiners = 3;

    private readonly ConcurrentDictionary<string, Definers> _definers = new(StringComparer.Ordinal);

    public Definers this[string path] => _definers.TryGetValue(path, out var known) ? known : _definers[path] = Find(path);

    private Definers Find(string path)
    {
        var found = Visible(surveyed[path]);
        var isLate = found.Length == 0 && late is not null;
        if (isLate)
            found = Visible(late![path]);
        if (found.Length > MostDefiners)
            return new([], IsLate: false, AreMany: true, Hash: 1);
        var hash = QuickHash.Empty;
        foreach (var provider in found)
            hash = QuickHash.Add(QuickHash.Add(hash, provider.Script.Id), provider.Script.Survey.Shape + (isLate ? 1UL : 0));
        return new(found, isLate, AreMany: false, hash);
    }

    private Provider[] Visible(IReadOnlyList<Provider> providers) => providers.Count == 0 ? [] :
        [.. providers.Where(provider => provider.Definition.Kind >= DefinitionKind.Replaced && modules.Contains(provider.Script.Module)).Take(MostDefiners + 1)];
}

/// <summary>The scripts that give a path a value.</summary>
internal sealed record Definers(Provider[] Providers, bool IsLate, bool AreMany, ulong Hash);
