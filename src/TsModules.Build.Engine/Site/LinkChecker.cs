using System.Buffers;
using System.Globalization;
using System.Text;
using TsModules.Build.Engine.Bundling.Styles;

namespace TsModules.Build.Engine.Site;

/// <summary>
/// Warns of a page or a static style sheet that points at a local file which the site lacks, or has only in another letter
/// case. A module's own sheets are checked as they are built.
/// </summary>
internal sealed class LinkChecker
{
    private static readonly SearchValues<char> Placeholders = SearchValues.Create("{}<>");
    private static readonly HashSet<string> ServerExtensions = new(".aspx .ashx .asmx .axd .asp .svc .cshtml .php .jsp .cgi .do".Split(' '), StringComparer.OrdinalIgnoreCase);
    private readonly SiteContent _site;
    private readonly BuildContext _context;
    private readonly Dictionary<string, Location?> _placesInTemplates = [];

    private LinkChecker(SiteContent site, BuildContext context) => (_site, _context) = (site, context);

    private List<string> Templates => field ??=
        [.. _context.Files.Observations.Where(seen => seen.Kind == ObservationKind.Content && PublishRules.IsTemplate(seen.Path)).Select(seen => seen.Path).OrderBy(file => !Path.GetFileName(file).StartsWith('_'))];

    private ILookup<string, string> NamesByFolder => field ??= _site.Files.ToLookup(file => file.Path.Folder, file => file.Path.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Call it when the site holds all its files.</summary>
    public static void Check(SiteContent site, BuildContext context)
    {
        var files = site.Files.Where(file => (IsHtml(file) || (file.Bytes is null && IsCss(file))) && file.Digest.Length <= Limits.TextFileBytes && !site.IsReferenced(file)).ToList();
        var checker = new LinkChecker(site, context);
        foreach (var (file, links) in files.Zip(Workers.Map(files, checker.LinksOf, context.Cancellation)))
            checker.Check(file, links);
    }

    private static bool IsHtml(SiteFile file) => Path.GetExtension(file.Path.Name).ToUpperInvariant() is ".HTML" or ".HTM";

    private static bool IsCss(SiteFile file) => file.Path.Name.EndsWith(".css", StringComparison.OrdinalIgnoreCase);

    private static SourceText? TextOf(SiteFile file)
    {
        try
        {
            return TextDecoder.Decode(file.Origin, file.ReadBytes(), file.Digest.Hash, new DiagnosticBag());
        }
        catch (SourceChangedException)
        {
            return null; // Writing the site reports it.
        }
    }

    private static IEnumerable<FoundLink> CssLinks(string css)
    {
        var sheet = new StyleSheet(new("", css, ""));
        return sheet.Rules.Where(rule => rule.Kind == CssRuleKind.Import).Select(rule => rule.Url!).Concat(sheet.Urls.Where(url => url.Property is null))
            .Select(url => new FoundLink(LinkKind.Resource, url.Value, sheet.Tokens[url.Token].Start));
    }

    /// <summary>A view is a fragment, whose URLs are relative to a page that we cannot know.</summary>
    private static IEnumerable<FoundLink> Scan(SiteFile file, string text) =>
        IsCss(file) ? CssLinks(text)
        : file.Bytes is not null || file.Path.Folder.Length == 0 || text.Contains("<!doctype", StringComparison.OrdinalIgnoreCase) || text.Contains("<html", StringComparison.OrdinalIgnoreCase)
            ? HtmlLinks.Read(text, CssLinks)
            : [];

    private List<FoundLink> LinksOf(SiteFile file)
    {
        // A page's bytes are at hand, and change with every bundle's name: only files on the disk are worth an entry.
        if (file.Bytes is not null)
            return [.. Scan(file, Encoding.UTF8.GetString(file.Bytes))];
        var lines = _context.Cache.GetOrAdd(ContentHash.Of("links", file.Path.Value, file.Digest.Hash), () => Encoding.UTF8.GetBytes(string.Concat(
            Scan(file, TextOf(file)?.Text ?? "").Where(link => !link.Url.StartsWith("data:", StringComparison.Ordinal)).Select(link => $"{(int)link.Kind} {link.Offset} {link.Url.Replace('\n', ' ')}\n"))));
        return [.. Encoding.UTF8.GetString(lines).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ', 3))
            .Select(parts => new FoundLink((LinkKind)(parts[0][0] - '0'), parts[2], int.Parse(parts[1], CultureInfo.InvariantCulture)))];
    }

    private void Check(SiteFile file, List<FoundLink> links)
    {
        var folder = file.Path.Folder;
        if (links.Find(link => link.Kind == LinkKind.Base) is { } given)
        {
            if (Local(given.Url)?.Path is not { } path || new LocalUrl(path[..(path.LastIndexOf('/') + 1)] + "x", "").From(folder) is not { } inside || (path.StartsWith('/') && inside.Folder.Length > 0))
                return; // It names a place on the server, and we cannot tell which folder of the site that is.
            folder = inside.Folder;
        }
        var text = new Lazy<SourceText?>(() => TextOf(file));
        foreach (var link in links.Where(link => link.Kind != LinkKind.Base))
        {
            if (Local(link.Url) is not { } url || url.Path.AsSpan().ContainsAny(Placeholders))
                continue;
            var isRoute = Path.GetExtension(url.Path) is var extension && (extension.Length == 0 || ServerExtensions.Contains(extension) || (link.Kind == LinkKind.Navigation && !extension.Any(char.IsLetter)));
            var wanted = url.From(folder);

            // A server often hands out a plain page, such as Views/Index.html, at the root.
            var found = wanted is null ? null : _site.Find(wanted);
            if (found is null && file.Bytes is null && IsHtml(file) && url.From("") is { } fromRoot && _site.Find(fromRoot) is { } other)
                (wanted, found) = (fromRoot, other);
            Location At() => file.Bytes is null ? text.Value?.At(link.Offset) ?? new(file.Origin) : InTemplate(file.Origin, link.Url);
            if (found is null && !isRoute && (wanted is not null || link.Kind == LinkKind.Resource))
                _context.Diagnostics.Add(Problems.BrokenLink(At(), link.Url, wanted?.Value ?? url.Path, wanted is null ? null : Nearest(wanted)));
            else if (found is not null && found.Path.Value != wanted!.Value)
                _context.Diagnostics.Add(Problems.LinkInOtherCase(At(), link.Url, found.Path));
        }
    }

    /// <summary>Null for a URL that does not lead into the site.</summary>
    private LocalUrl? Local(string url)
    {
        if (_context.Options.BaseUrl.Length == 0)
            return LocalUrl.Parse(url);
        var root = SiteUrl.Base(_context.Options);
        return url.StartsWith(root, StringComparison.Ordinal) ? LocalUrl.Parse("/" + url[root.Length..]) : LocalUrl.Parse(url) is { IsFromRoot: false } relative ? relative : null;
    }

    private string? Nearest(SitePath wanted) =>
        Spelling.Nearest(wanted.Name, NamesByFolder[wanted.Folder]) is { } name ? wanted.Folder + name : null;

    /// <summary>The page's own line if it has the URL, else that of a layout or partial, so that all pages share one warning.</summary>
    private Location InTemplate(string template, string url)
    {
        Location? Find(string file) => _context.Files.ReadText(file) is { } source && source.Text.IndexOf(url, StringComparison.Ordinal) is >= 0 and var offset ? source.At(offset) : null;
        if (!PublishRules.IsTemplate(template))
            return new(template);
        if (!_placesInTemplates.TryGetValue(url, out var shared))
            shared = _placesInTemplates[url] = Templates.Select(Find).FirstOrDefault(found => found is not null);
        return Find(template) ?? shared ?? new(template);
    }
}
