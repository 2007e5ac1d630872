using System.Text.RegularExpressions;
using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Pages;

/// <summary>
/// The tags of a page on RequireJS. Whatever can run as a plain script gets a plain tag, so that namespace code sees the page
/// load as it does under our loader. RequireJS fetches the rest.
/// </summary>
internal sealed partial class RequireJsTags(RenderedPage page, BundledSite site, PageTags tags)
{
    public string Html()
    {
        // The page may name require.js itself, to give it a data-main.
        var own = OwnRequireJs().Matches(page.Html).FirstOrDefault(match => !match.Value.StartsWith("<!", StringComparison.Ordinal))?.Index;
        var firstCall = page.Tags.FirstOrDefault(request => request.Kind == TagKind.Scripts)?.Offset;
        if ((own is null || firstCall < own ? firstCall : own) is not { } first)
            return page.WithTags(tags.Styles);

        var sequence = tags.Sequence(tags.Loaded);
        var libraries = sequence.FindAll(bundle => bundle.Owner is Library && LoadSequence.Of([bundle.Owner]).OfType<Library>().All(RunsPlain));
        var modules = firstCall < own ? [] : PlainModules(sequence.Except(libraries));

        // Before require.js there is no 'define', so a UMD library sets its global.
        var setUp = new TagRequest(TagKind.Scripts, [], first);
        string SetUp() => string.Join('\n', [
            tags.Script(site.Runtime.Loader[0], PageTags.Attribute("data-load", JsonText.Array(tags.Loaded))), .. tags.Scripts(libraries),
            .. own is null ? site.Runtime.Loader.Skip(1).Select(script => tags.Script(script)) : [], ""]);
        return (page with { Tags = [.. page.Tags.Where(request => request.Offset <= first && request.Kind == TagKind.Styles), setUp, .. page.Tags.Where(request => request.Offset > first || request.Kind == TagKind.Scripts)] })
            .WithTags(request => request.Kind == TagKind.Styles ? tags.Styles(request)
                : ReferenceEquals(request, setUp) ? SetUp()
                : string.Join('\n', tags.Scripts(tags.NotYetWritten(request).FindAll(modules.Contains))));
    }

    /// <summary>A script at a URL may be AMD for all we know, and an id that we cannot find may be in the user's own configuration.</summary>
    private static bool RunsPlain(Library library) => library.Place.Path is null ? library.Exports is not null
        : !library.NeedsLoader && library.Facts.Ids.TrueForAll(use => use.Kind != IdKind.Listed || library.Imports.ContainsKey(use.Text) || library.Dependencies.Count > 0);

    /// <summary>RequireJS runs a main file later, and what follows it must wait for that.</summary>
    private static HashSet<Bundle> PlainModules(IEnumerable<Bundle> sequence)
    {
        var plain = new HashSet<Bundle>();
        foreach (var bundle in sequence.TakeWhile(bundle => bundle.Owner is Module))
        {
            plain.Add(bundle);
            if (bundle.HasMain)
                break;
        }
        return plain;
    }

    [GeneratedRegex("""<!--.*?-->|<script\b[^>]*?\s(?:data-main\s*=|src\s*=\s*["']?(?:[^"'\s>]*/)?require(?:[.-][\w.-]*)?\.js)""", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex OwnRequireJs();
}
