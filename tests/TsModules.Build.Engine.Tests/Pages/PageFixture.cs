using TsModules.Build.Engine.Pages;
using TsModules.Build.Engine.Tests.Site;

namespace TsModules.Build.Engine.Tests.Pages;

internal static class PageFixture
{
    /// <summary>A site with this index page, a partial, and data that needs escaping.</summary>
    public static SiteFixture With(string index, params (string, string)[] more) => new([
        ("pages/index.sbnhtml", index),
        ("pages/_bold.sbnhtml", "<b>{{ $1 ?? $text }}</b>"),
        ("data/shop.json", """{ "name": "<T&'\">", "price": 1.50, "items": [{ "id": 1, "Tag": "a" }, { "id": 2 }], "none": null }"""),
        .. more]);

    /// <summary>The pages' HTML, with each request for tags shown in brackets.</summary>
    public static string Render(this SiteFixture site, params string[] modules)
    {
        var context = site.Start();
        var files = site.Collect(context);
        var pages = PageRenderer.Render(site.Projects[0], modules, path => files.GetValueOrDefault(path)?.File.Path, files.Keys, context);
        return string.Join('|', pages.Select(page => page.WithTags(tag => $"[{tag.Kind} {string.Join(',', tag.Modules)}]")));
    }
}
