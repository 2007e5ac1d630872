namespace TsModules.Build.Engine.Pages;

internal enum TagKind
{
    Scripts,
    Styles,
}

/// <summary>A call of <c>scripts</c> or <c>styles</c>.</summary>
/// <param name="Modules">Modules of the site, spelt as their manifests spell them.</param>
/// <param name="Offset">Where in the page's HTML the tags belong.</param>
internal sealed record TagRequest(TagKind Kind, IReadOnlyList<string> Modules, int Offset);

/// <summary>A page that lacks only its tags, whose text depends on the bundles.</summary>
/// <param name="Template">The full path of its <c>.sbnhtml</c> file.</param>
/// <param name="Tags">In the order of their offsets.</param>
internal sealed record RenderedPage(SitePath Path, string Template, string Html, IReadOnlyList<TagRequest> Tags)
{
    /// <summary>The finished HTML. <paramref name="tagsFor"/> is called for each request, from the top of the page down.</summary>
    public string WithTags(Func<TagRequest, string> tagsFor)
    {
        var edits = new TextEdits();
        foreach (var request in Tags)
            edits.Insert(request.Offset, tagsFor(request));
        return edits.Apply(Html);
    }
}
