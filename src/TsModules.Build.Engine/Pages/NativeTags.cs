using System.Text;
using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Bundling.Native;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;
using static TsModules.Build.Engine.Pages.PageTags;

namespace TsModules.Build.Engine.Pages;

/// <summary>
/// Writes the script tags of one page under <c>TsModulesFormat=Esm</c>. A browser runs module scripts after parsing, in one queue with
/// deferred classic scripts, so what must follow a main file is deferred too. All of it still runs before DOMContentLoaded.
/// </summary>
internal sealed class NativeTags
{
    private readonly RenderedPage _page;
    private readonly BundledSite _site;
    private readonly NativeSite _native;
    private readonly BuildOptions _options;
    private readonly PageTags _tags;
    private readonly List<OwnScript> _own;
    private readonly Dictionary<TagRequest, List<Bundle>> _bundles = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<ILoadable, Timing> _timings = [];
    private readonly HashSet<(NativeModule, bool)> _fetched = [];
    private bool _hasHead;

    public NativeTags(RenderedPage page, BundledSite site, NativeSite native, BuildOptions options)
    {
        (_page, _site, _native, _options, _own) = (page, site, native, options, OwnScripts.In(page.Html));
        _tags = new(page, site, options);
        var hasEntry = false;
        foreach (var request in page.Tags.Where(request => request.Kind == TagKind.Scripts))
        {
            // The page's own later scripts may count on what comes before them, so then only what must wait does.
            var keepsOrder = !_own.Exists(script => script.Blocks && script.Offset >= request.Offset);
            _bundles[request] = site.Sequence(request.Modules.Select(name => site.Graph.ByName(name)!)).FindAll(bundle => !_timings.ContainsKey(bundle.Owner));
            foreach (var item in _bundles[request].Select(bundle => bundle.Owner))
            {
                _timings[item] = item.Dependencies.Select(After).Append(hasEntry && keepsOrder ? Timing.Deferred : Timing.AtOnce).Max();
                hasEntry |= native.Entries(item).Count > 0;
            }
        }
    }

    private enum Timing
    {
        AtOnce,
        Deferred,

        /// <summary>No tag can wait for a top-level await, so the loader does.</summary>
        ByLoader,
    }

    private bool NeedsLoader => _site.Runtime.Loader.Count > 0
        && (_timings.Any(entry => entry.Value == Timing.ByLoader || _site.Bundles[entry.Key].NeedsLoader) || _page.Html.Contains("tsModules.", StringComparison.Ordinal));

    private bool NeedsMap => _native.HasModules && _bundles.Count > 0
        && (NeedsLoader || _own.Exists(script => script.Type == "module") || _timings.Keys.Any(item => _native.Entries(item).Count > 0));

    public string Html()
    {
        // The import map must come before the page's own modules too.
        var early = _own.Where(script => script.Type == "module" && _bundles.Count > 0).Take(1).Select(script => new TagRequest(TagKind.Scripts, [], script.Offset));
        return (_page with { Tags = [.. _page.Tags.Concat(early).OrderBy(request => request.Offset)] }).WithTags(request => request.Kind == TagKind.Styles ? _tags.Styles(request) : Scripts(request));
    }

    /// <summary>Reports the page's own scripts that would have found a global under the Script format, and now come too early for it.</summary>
    public void Check(SiteContent content, BuildContext context)
    {
        Location At(OwnScript script) => context.Files.ReadText(_page.Template) is { } template
            && template.Text.IndexOf(script.Tag + (script.Url is null ? script.Code.Split('\n')[0] : ""), StringComparison.Ordinal) is >= 0 and var offset ? template.At(offset) : new(_page.Template, 1, 1);

        if (NeedsMap && _own.Find(script => script.Type == "importmap") is { } map)
            context.Diagnostics.Add(Problems.SecondImportMap(At(map)));
        foreach (var script in _own.Where(script => script.Blocks))
        {
            var before = _bundles.Where(entry => entry.Key.Offset <= script.Offset).SelectMany(entry => entry.Value).Select(bundle => bundle.Owner).ToList();
            var ready = before.Where(item => _timings[item] == Timing.AtOnce).SelectMany(item => _native.Globals(item, withScripts: true).Except(_native.Globals(item, withScripts: false))).ToHashSet();
            var late = before.SelectMany(item => _native.Globals(item, _timings[item] != Timing.AtOnce).Select(name => (Name: name, Owner: item))).Where(entry => !ready.Contains(entry.Name)).ToList();
            if (late.Count == 0 || CodeOf(script, content) is not { } code)
                continue;
            var needed = OwnScripts.NeededAtOnce(code);
            if (late.Find(entry => needed.Contains(entry.Name)) is (string name, var owner))
                context.Diagnostics.Add(Problems.ScriptRunsBeforeModules(At(script), name, owner.Name, script.Url is null));
        }
    }

    private string? CodeOf(OwnScript script, SiteContent content)
    {
        if (script.Url?.Split('?', '#')[0] is not { } url)
            return script.Code;
        var path = _options.BaseUrl.Length > 0 && url.StartsWith(SiteUrl.Base(_options), StringComparison.Ordinal) ? url[SiteUrl.Base(_options).Length..] : _page.Path.Folder + url;
        return SitePath.TryParse(Uri.UnescapeDataString(path)) is { } sitePath && content.Find(sitePath) is { Digest.Length: <= Limits.TextFileBytes } file ? Encoding.UTF8.GetString(file.ReadBytes()) : null;
    }

    private Timing After(ILoadable item) => _native.Awaits(item) ? Timing.ByLoader
        : _timings.GetValueOrDefault(item) is var own && own == Timing.AtOnce && _native.Entries(item).Count > 0 ? Timing.Deferred : own;

    private string Script(ScriptAddress script, string attributes = "") => $"<script{attributes}{_tags.Address("src", script)}></script>";

    private string Scripts(TagRequest request)
    {
        List<string> tags = _hasHead ? [] : [.. Head()];
        _hasHead = true;
        var bundles = _bundles.GetValueOrDefault(request, []);
        if (_site.Runtime.DebugSwitch is { } debugSwitch && bundles.Count > 0)
            tags.Add(Script(new(debugSwitch), Attribute("data-release", string.Concat(Tags(bundles, isDebug: false))) + Attribute("data-debug", string.Concat(Tags(bundles, isDebug: true)))));
        else
            tags.AddRange(Tags(bundles, isDebug: false));
        return string.Join('\n', tags);
    }

    private IEnumerable<string> Head()
    {
        if (NeedsMap)
            yield return $"<script type=\"importmap\">{_native.MapFor(_page.Path).Text}</script>";
        var later = _timings.Where(entry => entry is { Value: Timing.ByLoader, Key: Module }).Select(entry => entry.Key.Name).ToList();
        foreach (var (i, script) in (NeedsLoader ? _site.Runtime.Loader : []).Index())
            yield return Script(script, i == 0 && later.Count > 0 ? Attribute("data-load", JsonText.Array(later)) : "");
    }

    private IEnumerable<string> Tags(List<Bundle> bundles, bool isDebug)
    {
        bundles = bundles.FindAll(bundle => _timings[bundle.Owner] != Timing.ByLoader);
        var entries = bundles.SelectMany(bundle => _native.Entries(bundle.Owner)).ToList();
        foreach (var module in NativeModule.Reached(entries).Where(module => _fetched.Add((module, isDebug))))
            yield return $"<link rel=\"modulepreload\"{_tags.Address("href", new(module.FileFor(isDebug)))}>";
        foreach (var bundle in bundles)
        {
            foreach (var script in (isDebug ? bundle.DebugScripts : null) ?? bundle.Scripts)
                yield return Script(script, _timings[bundle.Owner] == Timing.Deferred ? " defer" : "");
            foreach (var entry in _native.Entries(bundle.Owner))
                yield return Script(new(entry.FileFor(isDebug)), " type=\"module\"");
        }
    }
}
