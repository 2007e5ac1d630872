using System.Net;
using System.Text.RegularExpressions;
using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Pages;

/// <summary>Writes the tags that one page's <c>scripts</c> and <c>styles</c> calls ask for, each once.</summary>
internal sealed partial class PageTags(RenderedPage page, BundledSite site, BuildOptions options)
{
    private readonly HashSet<(TagKind, ILoadable)> _written = [];
    private bool _hasLoader;

    private IEnumerable<string> Loaded => page.Tags.Where(request => request.Kind == TagKind.Scripts).SelectMany(request => request.Modules).Distinct();

    public string Html()
    {
        if (options.RequireJs is null)
            return page.WithTags(request => request.Kind == TagKind.Styles ? Styles(request) : Scripts(request));

        // Our set-up goes before require.js, which the page may name itself, to give it a data-main.
        var own = OwnRequireJs().Matches(page.Html).FirstOrDefault(match => match.Value.StartsWith("<s", StringComparison.OrdinalIgnoreCase));
        var first = page.Tags.Where(request => request.Kind == TagKind.Scripts).Select(request => (int?)request.Offset).Append(own?.Index).Min();
        IEnumerable<TagRequest> tags = [.. page.Tags.Where(request => request.Kind == TagKind.Styles), .. first is { } offset ? new TagRequest[] { new(TagKind.Scripts, [], offset) } : []];
        return (page with { Tags = [.. tags.OrderBy(request => request.Offset)] }).WithTags(request => request.Kind == TagKind.Styles ? Styles(request) : string.Join('\n', [
            Script(site.Runtime.Loader[0], Attribute("data-load", JsonText.Array(Loaded))), .. own is null ? site.Runtime.Loader.Skip(1).Select(script => Script(script)) : []]));
    }

    private static string Attribute(string name, string value) => $" {name}=\"{WebUtility.HtmlEncode(value)}\"";

    [GeneratedRegex("""<!--.*?-->|<script\b[^>]*?\s(?:data-main\s*=|src\s*=\s*["']?(?:[^"'\s>]*/)?require(?:[.-][\w.-]*)?\.js)""", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex OwnRequireJs();

    private List<Bundle> Sequence(IEnumerable<string> modules) => site.Sequence(modules.Select(name => site.Graph.ByName(name)!));

    private List<Bundle> NotYetWritten(TagRequest request) => Sequence(request.Modules).FindAll(bundle => _written.Add((request.Kind, bundle.Owner)));

    private string Url(ScriptAddress script) => script.File is { } file ? SiteUrl.For(file.Path, page.Path, options) : script.Url!;

    private string Integrity(SiteFile? file) => options.Integrity && file is not null ? $" integrity=\"{file.Integrity}\" crossorigin=\"anonymous\"" : "";

    private string Script(ScriptAddress script, string attributes = "") => $"<script{Attribute("src", Url(script))}{Integrity(script.File)}{attributes}></script>";

    private string Styles(TagRequest request) => string.Join('\n', NotYetWritten(request).SelectMany(bundle => bundle.Styles.Linked)
        .Select(sheet => $"<link rel=\"stylesheet\"{Attribute("href", SiteUrl.For(sheet.Path, page.Path, options))}{Integrity(sheet)}>"));

    private string Scripts(TagRequest request)
    {
        var bundles = NotYetWritten(request);
        var needsLoader = !_hasLoader && (Sequence(Loaded).Exists(bundle => bundle.NeedsLoader) || page.Html.Contains("tsModules.", StringComparison.Ordinal));
        _hasLoader |= needsLoader;
        var tags = (needsLoader ? site.Runtime.Loader : []).Select(script => Script(script));
        if (site.Runtime.DebugSwitch is not { } debugSwitch || bundles.Count == 0)
            return string.Join('\n', tags.Concat(bundles.SelectMany(bundle => bundle.Scripts).Select(script => Script(script))));

        string List(Func<Bundle, IEnumerable<ScriptAddress>> scripts) =>
            $"[{string.Join(',', bundles.SelectMany(scripts).Select(script => JsonText.Array(options.Integrity && script.File is { } file ? [Url(script), file.Integrity] : [Url(script)])))}]";
        var lists = Attribute("data-release", List(bundle => bundle.Scripts)) + Attribute("data-debug", List(bundle => bundle.DebugScripts ?? bundle.Scripts));
        return string.Join('\n', tags.Append(Script(new(debugSwitch), lists)));
    }
}
