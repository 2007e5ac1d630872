using System.Collections.Concurrent;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Pages;

internal enum PageInputKind
{
    Template,
    Data,
    Asset,
    Module,
}

/// <summary>A question that a page asked while it was rendered. Its answer holds no path of this machine.</summary>
/// <param name="From">For a template, the folder of the one that asked, from the project.</param>
internal sealed record PageInput(PageInputKind Kind, string Name, string From, string? Answer);

/// <summary>All that the pages of one build can read.</summary>
internal sealed record PageSources(
    TemplateFiles Templates, DataFiles Data, IReadOnlyCollection<string> ModuleNames, Func<SitePath, SitePath?> FindAsset, IEnumerable<SitePath> AssetPaths, BuildContext Context)
{
    private readonly ConcurrentDictionary<(PageInputKind, string, string), string?> _sharedAnswers = new();

    /// <summary>A URL for an asset, the proper spelling for a module, a hash for files; null when there is no such thing.</summary>
    public string? Answer(SitePath page, PageInputKind kind, string name, string from) => kind == PageInputKind.Asset
        ? AssetUrl(page, name)
        : _sharedAnswers.GetOrAdd((kind, name, from), _ => kind switch
        {
            PageInputKind.Template => Templates.Find(name, from, Location.None, out var _) is { } found ? ContentHash.Of(DiskPath.Relative(Templates.Project, found.Path), found.Hash) : null,
            PageInputKind.Data => Data.Hash(name),
            _ => ModuleNames.Contains(name) ? name : ModuleNames.FirstOrDefault(module => module.Equals(name, StringComparison.OrdinalIgnoreCase)),
        });

    private string? AssetUrl(SitePath page, string name)
    {
        // A '#' may be part of a file's name, so the longest reading comes first.
        for (var end = name.Length; end > 0; end = name.AsSpan(0, end).LastIndexOfAny('?', '#'))
        {
            var written = name[(name.StartsWith("~/", StringComparison.Ordinal) ? 1 : 0)..end].TrimStart('/', '\\');
            if (SitePath.TryParse(written) is { } path && (Templates.FindPage(path) ?? FindAsset(path)) is { } published)
                return (Templates.FindPage(path) is not null && SiteUrl.NamesHost(Context.Options) ? published.UrlFrom(page) : SiteUrl.For(published, page, Context.Options)) + name[end..];
        }
        return null;
    }
}
