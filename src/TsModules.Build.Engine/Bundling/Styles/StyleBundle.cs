using System.Text;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>A module's sheets as one minified file, with the local imports inlined.</summary>
internal sealed class StyleBundle
{
    private readonly List<(MappedText Text, StyleNode? Source)> _pieces = [];
    private readonly SitePath _path;
    private readonly BuildOptions _options;

    public StyleBundle(string siteFolder, StyleGraph graph, StyleHead head, BuildOptions options)
    {
        (_path, _options) = (SitePath.Parse(siteFolder + "module.min.css"), options);
        Append(head.Imports + head.Namespaces);
        graph.Roots.ForEach(Inline);

        var output = new MappedOutput();
        if (!_pieces.TrueForAll(piece => Ascii.IsValid(piece.Text.Text)))
            output.Append(PerSourceStyles.Charset);
        foreach (var (piece, source) in _pieces)
        {
            if (source is null)
                output.Append(piece.Text);
            else
                output.Append(piece, source.File.Path.UrlFrom(_path), source.Sheet.Source.Text);
        }
        var (text, map) = (output.Text, options.SourceMaps ? output.ToSourceMap() : null);
        var path = options.Fingerprint ? _path.WithFingerprint(ContentHash.Of(text, map)) : _path;
        if (map is not null)
            Files.Add(SiteFile.Of(path.WithSuffix(".map"), "", map));
        Files.Add(Sheet = SiteFile.Of(path, "", map is null ? text : $"{text}\n/*# sourceMappingURL={path.Name}.map */"));
    }

    public SiteFile Sheet { get; }

    /// <summary>The sheet, its map, and the images and fonts that it names.</summary>
    public List<SiteFile> Files { get; } = [];

    public string TextOf(StyleNode node) => string.Concat(_pieces.Where(piece => piece.Source == node).Select(piece => piece.Text.Text));

    private void Append(string text) => _pieces.Add((new(text, []), null));

    private void Inline(StyleNode node)
    {
        var (tokens, urls) = (node.Sheet.Tokens, new Dictionary<int, string>());
        foreach (var link in node.Links)
            urls[link.Url.Token] = link.Url.Replacement(tokens, Move(link) + link.Local.Suffix);
        var pending = new List<CssRule>();
        void Flush()
        {
            _pieces.Add((new CssMinifier(tokens, urls).Minify(pending), node));
            pending.Clear();
        }

        foreach (var rule in node.Sheet.Rules)
        {
            if (rule.Kind is CssRuleKind.Ordinary or CssRuleKind.Comment or CssRuleKind.LayerOrder)
            {
                pending.Add(rule);
            }
            else if (node.Imports.TryGetValue(rule, out var imported))
            {
                Flush();
                Append(string.Concat(rule.Conditions.Blocks.Select(block => block + "{")));
                Inline(imported);
                Append(new('}', rule.Conditions.Blocks.Count()));
            }
        }
        Flush();
    }

    /// <summary>A URL to a file that we lack still leads where it did, in case the server has it.</summary>
    private string Move(StyleLink link)
    {
        if (link.Target is null)
        {
            return !link.Local.Path.EndsWith('/') && link.Local.From(link.From.Folder) is { } place
                ? place.UrlFrom(_path)
                : link.From.UrlFrom(_path)[..^SitePath.Escape(link.From.Name).Length] + SitePath.Escape(link.Local.Path);
        }
        Files.Add(_options.Fingerprint ? link.Target.Fingerprinted() : link.Target);
        return Files[^1].Path.UrlFrom(_path);
    }
}
