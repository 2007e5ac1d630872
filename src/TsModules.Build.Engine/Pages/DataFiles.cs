using System.Collections.Concurrent;
using System.Text.Json;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Pages;

/// <summary>The JSON below <c>data/</c>. Only what a page names is read: an ASP.NET project has a <c>Data</c> folder of its own.</summary>
internal sealed class DataFiles(ProjectInput site, BuildContext context)
{
    private readonly ConcurrentDictionary<string, JsonItem?> _values = new(StringComparer.Ordinal);

    /// <summary>The names of the files and folders directly in <c>data/</c>.</summary>
    public IEnumerable<string> Names => Entries.Select(entry => entry.Keys[0]).Distinct().Order(StringComparer.Ordinal);

    private List<Entry> Entries => field ??= [..
        from folder in context.Files.Named(site.Directory, PublishRules.DataFolder)
        where folder.IsFolder
        from file in context.Files.Walk(folder.Path, site.Directory, entry => !PublishRules.IsIgnored(entry) && (entry.IsFolder || entry.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
        select new Entry(DiskPath.Relative(folder.Path, file)[..^".json".Length].Split('/'), file)];

    /// <summary>Changes whenever what <paramref name="name"/> stands for does. The empty name stands for the list of names.</summary>
    public string Hash(string name) =>
        ContentHash.Of(name.Length == 0 ? Names : Named(name).SelectMany(entry => entry.Keys.Append(context.Files.ReadText(entry.File)?.Hash)));

    /// <summary>A file's value, or a folder as an object. Null, with a diagnostic, when a file is at fault.</summary>
    public JsonItem? Read(string name) => _values.GetOrAdd(name, _ => Read([.. Named(name)], 1));

    private IEnumerable<Entry> Named(string name) => Entries.Where(entry => MemberNames.AreAlike(entry.Keys[0], name));

    private JsonItem? Read(List<Entry> entries, int depth)
    {
        if (entries.Find(entry => entry.Keys.Length == depth) is { } file)
        {
            if (entries.Count == 1)
                return context.Files.ReadText(file.File) is { } source ? JsonItem.Parse(source, context.Diagnostics) : null;
            context.Diagnostics.Add(Problems.DataNamesClash(entries.First(entry => entry != file).File, file.File));
            return null;
        }
        var members = entries.GroupBy(entry => entry.Keys[depth], StringComparer.OrdinalIgnoreCase).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => Read([.. group], depth + 1) is { } value ? new JsonMember(group.Key, value.Location, value) : null).ToList();
        return members.Contains(null) ? null : new(JsonValueKind.Object, Location.None) { Members = members! };
    }

    private sealed record Entry(string[] Keys, string File);
}
