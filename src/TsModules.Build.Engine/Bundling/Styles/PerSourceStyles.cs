using System.Buffers;
using System.Text;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>A readable file for each sheet, line for line its source, changed only where a browser would not read it as the bundle does.</summary>
internal sealed class PerSourceStyles
{
    public const string Charset = "@charset \"UTF-8\";";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(" \t\n\"'(");
    private readonly Dictionary<StyleNode, (SiteFile File, bool IsVariant)> _written = [];
    private readonly bool _movesImports;

    public PerSourceStyles(string siteFolder, StyleGraph graph, StyleHead head)
    {
        _movesImports = head.MovesImports;
        if (_movesImports)
            Linked.Add(SiteFile.Of(SitePath.Parse(siteFolder + "module.imports.css"), "", $"{Charset}\n{head.Imports}\n"));
        Linked.AddRange(graph.Roots.Select(root => Write(root).File));
        Files = [.. Linked, .. _written.Values.Select(entry => entry.File), .. graph.Nodes.SelectMany(node => node.Links).Select(link => link.Target).OfType<SiteFile>()];
    }

    public List<SiteFile> Linked { get; } = [];

    public IReadOnlyList<SiteFile> Files { get; }

    public SiteFile FileOf(StyleNode node) => Write(node).File;

    /// <summary>A variant is a text that another module, or the static copy, would not give for this path. It takes a fingerprinted name.</summary>
    private (SiteFile File, bool IsVariant) Write(StyleNode node)
    {
        if (_written.TryGetValue(node, out var known))
            return known;
        var (tokens, edits, isVariant) = (node.Sheet.Tokens, new TextEdits(), false);
        void Point(CssUrl url, SitePath from, SitePath target, string suffix)
        {
            if (LocalUrl.Parse(url.Value)?.From(from.Folder)?.Value != target.Value || (tokens[url.Token].Kind == CssKind.Url && url.Written.AsSpan().ContainsAny(NeedQuotes)))
                edits.Replace(tokens[url.Token].Start, tokens[url.Token].End, url.Replacement(tokens, target.UrlFrom(from) + suffix));
        }

        foreach (var link in node.Links.Where(link => link.Target is not null))
            Point(link.Url, link.From, link.Target!.Path, link.Local.Suffix);
        isVariant |= edits.All.Any() && node.Links.Exists(link => link.From.Folder != node.File.Path.Folder);
        foreach (var rule in node.Sheet.Rules)
        {
            var isMoved = _movesImports && node.IsRemoteImport(rule);
            if (node.Imports.TryGetValue(rule, out var imported))
            {
                Point(rule.Url!, node.File.Path, Write(imported).File.Path, "");
                isVariant |= Write(imported).IsVariant;
            }
            else if (isMoved || IsLeftOut(node, rule))
            {
                var (start, end) = (tokens[rule.Statement.Start].Start, tokens[rule.Statement.End - 1].End);
                edits.Replace(start, end, new('\n', tokens.Text.AsSpan(start, end - start).Count('\n')));
                isVariant |= isMoved;
            }
        }

        // Without it, a browser reads the sheet in the page's encoding.
        if (!Ascii.IsValid(tokens.Text) && !tokens.Text.StartsWith(Charset, StringComparison.OrdinalIgnoreCase))
            edits.Insert(0, Charset);
        if (node.File.Copy is { } copy && node.IsUtf8 && !edits.All.Any())
            return _written[node] = (copy, false);
        var file = SiteFile.Of(node.File.Path, node.File.File, edits.Apply(tokens.Text));
        return _written[node] = (isVariant || node.File.Copy is not null ? file.Fingerprinted() : file, isVariant);
    }

    /// <summary>A map comment stays only in a static file, because a module's own maps are not published.</summary>
    private static bool IsLeftOut(StyleNode node, CssRule rule) => rule.Kind switch
    {
        CssRuleKind.Charset => !node.Sheet.Tokens.Slice(rule.Statement.Start, rule.Statement.End).Equals(Charset, StringComparison.OrdinalIgnoreCase),
        CssRuleKind.Skipped => rule.Statement.IsAtRule,
        CssRuleKind.Comment => node.File.Copy is null && node.Sheet.Tokens.Span(rule.Statement.Start) is ['/', '*', '#' or '@', .. var rest]
            && rest.TrimStart().StartsWith("sourceMappingURL=") && !rest.TrimStart().StartsWith("sourceMappingURL=data:"),
        _ => false,
    };
}
