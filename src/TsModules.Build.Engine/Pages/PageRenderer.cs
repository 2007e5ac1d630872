using System.Text.Json.Serialization;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Pages;

/// <summary>Renders the site project's pages. While a page's inputs stand, it comes from the cache, and Scriban is not even loaded.</summary>
internal static class PageRenderer
{
    /// <param name="findAsset">
    /// The path under which a file is published, or null if the site lacks it. It is called from any thread, for every asset
    /// of every page, cached or not.
    /// </param>
    /// <param name="assetPaths">For suggestions; read only when an asset is missing.</param>
    public static IReadOnlyList<RenderedPage> Render(
        ProjectInput site, IReadOnlyCollection<string> moduleNames, Func<SitePath, SitePath?> findAsset, IEnumerable<SitePath> assetPaths, BuildContext context)
    {
        var sources = new PageSources(new TemplateFiles(site, context), new DataFiles(site, context), moduleNames, findAsset, assetPaths, context);
        var variables = ContentHash.Of(context.Options.Variables.OrderBy(pair => pair.Key, StringComparer.Ordinal).SelectMany(pair => new[] { pair.Key, pair.Value }));
        var results = Workers.Map(sources.Templates.Pages, page => Render(page, variables, sources), context.Cancellation);

        // A mistake in a layout shows on every page, and once is enough.
        context.Diagnostics.AddRange(results.SelectMany(result => result.Problems).DistinctBy(problem => (problem.Location, problem.Code)));
        return [.. results.Select(result => result.Page).OfType<RenderedPage>()];
    }

    private static (RenderedPage? Page, IReadOnlyList<Diagnostic> Problems) Render(PageFile page, string variables, PageSources sources)
    {
        var context = sources.Context;
        if (context.Files.ReadText(page.File) is not { } source)
            return (null, []);
        var key = ContentHash.Of("page", DiskPath.Relative(sources.Templates.Project, page.File), source.Hash, variables, context.Options.BaseUrl);
        var content = context.Cache.Find(key, PageJson.Default.PageContent);
        if (content is null || !content.Inputs.All(input => sources.Answer(page.Path, input.Kind, input.Name, input.From) == input.Answer))
        {
            var inputs = new PageInputs(page.Path, sources);
            if (PageRun.Render(source, inputs) is not { } rendered)
                return (null, inputs.Problems);
            content = context.Cache.Add(key, PageJson.Default.PageContent, rendered);
        }
        return (new(page.Path, page.File, content.Html, content.Tags), []);
    }
}

/// <summary>A rendered page as the cache holds it, with all that it read beside its own template.</summary>
internal sealed record PageContent(string Html, TagRequest[] Tags, PageInput[] Inputs);

[JsonSerializable(typeof(PageContent))]
internal sealed partial class PageJson : JsonSerializerContext;
