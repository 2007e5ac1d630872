using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation.Sources;

namespace TsModules.Build.Engine.Runtime;

/// <summary>RequireJS's <c>map</c>: per-source files keep their ids as written, and this leads each to the one id of its target.</summary>
internal static class RequireJsMap
{
    private const string Everywhere = "*";

    public static ILookup<string, (string From, string To)> Of(LinkedSite site)
    {
        var entries = new List<(string Scope, string From, string To)>();
        foreach (var library in site.Graph.Libraries.All)
        {
            entries.AddRange(library.Ids.Where(id => id != library.LoadId).Select(id => (Everywhere, id, library.LoadId)));
            Add(entries, library.LoadId, library.Imports.Select(import => (RequireJsIds.Normalise(import.Key, library.LoadId), import.Value.LoadId)));
        }
        foreach (var linkage in site.Linkages.Values)
        {
            var links = linkage.AllLinks.Where(link => link.IsResolved && !link.Written.Contains('!'));
            if (linkage.Role != ScriptRole.Global)
                Add(entries, linkage.Id, links.Select(link => (RequireJsIds.Normalise(link.Written, linkage.Id), link.Id)));
            else // A module's name leads to its main file anyway, and mapping it would bend every id below it.
                entries.AddRange(links.Where(link => !ImportResolver.IsRelative(link.Written) && link.Written != link.Id && site.Graph.ByName(link.Written) is null).Select(link => (Everywhere, link.Written, link.Id)));
        }
        return entries.ToLookup(entry => entry.Scope, entry => (entry.From, entry.To));
    }

    /// <summary>An entry holds for every id that starts with it, so the ids below it, and those that bundles use, get entries that keep them as they are.</summary>
    private static void Add(List<(string, string, string)> entries, string scope, IEnumerable<(string From, string To)> ids)
    {
        var all = ids.ToList();
        var changed = all.FindAll(id => id.From != id.To);
        var below = all.Select(id => id.To).Where(id => changed.Exists(other => id.StartsWith(other.From + "/", StringComparison.Ordinal)));
        entries.AddRange(changed.Concat(below.Select(id => (From: id, To: id))).Select(id => (scope, id.From, id.To)));
    }
}
