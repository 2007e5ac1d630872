using System.Net;
using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Pages;

/// <summary>Writes the tags that one page's <c>scripts</c> and <c>styles</c> calls ask for, each once.</summary>
internal sealed class PageTags(RenderedPage page, BundledSite site, BuildOptions options)
{
    private readonly HashSet<(TagKind, ILoadable)> _written = [];
    private bool _hasLoader;

    public IEnumerable<string> Loaded => page.Tags.Where(request => request.Kind == TagKind.Scripts).SelectMany(request => request.Modules).Distinct();

    public string Html()
    {
        return options.RequireJs is null
            ? page.WithTags(request => request.Kind == TagKind.Styles ? Styles(request) : Scripts(request))
            : new RequireJsTags(page, site, this).Html();
    }

    public static string Attribute(string name, string value) => $" {name}=\"{WebUtility.HtmlEncode(value)}\"";

    public List<Bundle> Sequence(IEnumerable<string> modules) => site.Sequence(modules.Select(name => site.Graph.ByName(name)!));

    public List<Bundle> NotYetWritten(TagRequest request) => Sequence(request.Modules).FindAll(bundle => _written.Add((request.Kind, bundle.Owner)));

    /// <summary>The attribute that names a file, with those that subresource integrity needs.</summary>
    public string Address(string attribute, ScriptAddress script) =>
        Attribute(attribute, Url(script)) + (options.Integrity && script.File is { } file ? $" integrity=\"{file.Integrity}\" crossorigin=\"anonymous\"" : "");

    public string Script(ScriptAddress script, string attributes = "") => $"<script{Address("src", script)}{attributes}></script>";

    public string Styles(TagRequest request) => string.Join('\n', NotYetWritten(request).SelectMany(bundle => bundle.Styles.Linked)
        .Select(sheet => $"<link rel=\"stylesheet\"{Address("href", new(sheet))}>"));

    public IEnumerable<string> Scripts(List<Bundle> bundles)
    {
        if (site.Runtime.DebugSwitch is not { } debugSwitch || bundles.Count == 0)
            return bundles.SelectMany(bundle => bundle.Scripts).Select(script => Script(script));

        string List(Func<Bundle, IEnumerable<ScriptAddress>> scripts) =>
            $"[{string.Join(',', bundles.SelectMany(scripts).Select(script => JsonText.Array(options.Integrity && script.File is { } file ? [Url(script), file.Integrity] : [Url(script)])))}]";
        return [Script(new(debugSwitch), Attribute("data-release", List(bundle => bundle.Scripts)) + Attribute("data-debug", List(bundle => bundle.DebugScripts ?? bundle.Scripts)))];
    }

    private string Scripts(TagRequest request)
    {
        var bundles = NotYetWritten(request);
        var needsLoader = !_hasLoader && (Sequence(Loaded).Exists(bundle => bundle.NeedsLoader) || page.Html.Contains("tsModules.", StringComparison.Ordinal));
        _hasLoader |= needsLoader;
        return string.Join('\n', (needsLoader ? site.Runtime.Loader : []).Select(script => Script(script)).Concat(Scripts(bundles)));
    }

    private string Url(ScriptAddress script) => script.File is { } file ? SiteUrl.For(file.Path, page.Path, options) : script.Url!;
}
