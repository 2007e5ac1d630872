using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Pages;

/// <summary>The pages stage: it adds the rendered pages, and the fingerprinted copies of their assets, to the site's content.</summary>
internal static class SitePages
{
    /// <returns>How many pages there are.</returns>
    public static int Add(BundledSite site, SiteContent content, BuildContext context)
    {
        var files = content.Files.ToDictionary(file => file.Path);
        var bundles = site.Graph.Modules.Where(module => site.Bundles[module].Minified is not null)
            .ToDictionary(module => SitePath.Parse(module.SiteFolder + ModuleBundler.BundleName), module => site.Bundles[module].Minified!.Path);
        SitePath? FindAsset(SitePath path)
        {
            if (bundles.TryGetValue(path, out var bundle) || !files.TryGetValue(path, out var file))
                return bundle;
            if (context.Options.Fingerprint)
                content.Add(file = file.Fingerprinted());
            return file.Path;
        }

        var pages = PageRenderer.Render(site.Graph.Projects.Site, [.. site.Graph.Modules.Select(module => module.Name)], FindAsset, files.Keys, context);
        foreach (var page in pages)
        {
            var native = site.Runtime.Native is { } modules ? new NativeTags(page, site, modules, context.Options) : null;
            native?.Check(content, context);
            content.Add(SiteFile.Of(page.Path, page.Template, native?.Html() ?? new PageTags(page, site, context.Options).Html()));
        }
        return pages.Count;
    }
}
