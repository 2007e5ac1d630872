namespace TsModules.Build.Engine.Bundling.Styles;

internal enum CssRuleKind
{
    Ordinary,
    Comment,
    Charset,

    /// <summary><c>@layer a, b;</c> before the imports.</summary>
    LayerOrder,
    Import,
    Namespace,

    /// <summary>What browsers skip where it stands, and might not in a bundle.</summary>
    Skipped,
}

/// <param name="Url">Of an import or a namespace.</param>
internal sealed record CssRule(CssRuleKind Kind, CssStatement Statement, CssUrl? Url = null)
{
    public ImportConditions Conditions { get; init; } = ImportConditions.None;
}

/// <summary>A style sheet's outline: its top-level rules, and the URLs in its declarations.</summary>
internal sealed class StyleSheet
{
    // In the order in which CSS demands them.
    private CssRuleKind _section = CssRuleKind.LayerOrder;
    private bool _hasRules;

    public StyleSheet(SourceText source)
    {
        (Source, Tokens) = (source, CssTokens.Read(source.Text));
        if (Tokens.TooDeep is { } offset)
        {
            Findings.Add(Problems.NestedTooDeeply(source.At(offset), "style sheet", Limits.SyntaxDepth));
            return;
        }
        if (Tokens.Unclosed is var (start, what))
            Findings.Add(Problems.UnclosedInStyle(source.At(start), what));
        for (var at = 0; at < Tokens.Count; at++)
        {
            if (Tokens[at].Kind == CssKind.Space)
                continue;
            Rules.Add(Tokens[at].Kind is CssKind.Comment or CssKind.HtmlComment
                ? new(Tokens.IsBlank(at) ? CssRuleKind.Comment : CssRuleKind.Skipped, new(at, at + 1, at + 1, false, false, false))
                : Classify(CssStatement.At(Tokens, at, Tokens.Count, isNested: false)));
            at = Rules[^1].Statement.End - 1;
        }
    }

    public SourceText Source { get; }

    public CssTokens Tokens { get; }

    public List<CssRule> Rules { get; } = [];

    public List<CssUrl> Urls { get; } = [];

    public List<Diagnostic> Findings { get; } = [];

    public Location At(int token) => Source.At(Tokens[token].Start);

    public bool Uses(string property) =>
        Enumerable.Range(0, Tokens.Count).Any(i => Tokens.Is(i, "var(") && Tokens.Span(Tokens.SkipBlanks(i + 1, Tokens.Count)).SequenceEqual(property));

    private CssRule Classify(CssStatement rule)
    {
        var stray = Tokens.Find(rule.Start, rule.Stop, "};");
        if (stray < rule.Stop || !(rule.HasBlock || rule.IsAtRule))
        {
            if (rule.HasBlock || stray == rule.Stop)
                Findings.Add(stray < rule.Stop ? Problems.SkippedStyleRule(At(stray), $"this stray '{Tokens.Sign(stray)}'") : Problems.SkippedStyleRule(At(rule.Start), "its missing { } block"));
            return new(CssRuleKind.Skipped, rule);
        }
        if (rule.HasBlock)
        {
            _hasRules = true;
            Visit(rule);
            return new(CssRuleKind.Ordinary, rule);
        }

        var second = Tokens.SkipBlanks(rule.Start + 1, rule.Stop);
        if (Tokens.Is(rule.Start, "@charset"))
            return new(CssRuleKind.Charset, rule);
        if (Tokens.Is(rule.Start, "@import"))
            return Import(rule, second);
        if (Tokens.Is(rule.Start, "@namespace"))
        {
            _section = CssRuleKind.Namespace;
            var url = CssUrl.At(Tokens, second) ?? CssUrl.At(Tokens, Tokens.SkipBlanks(second + 1, rule.Stop));
            return new(_hasRules || url is null ? CssRuleKind.Skipped : CssRuleKind.Namespace, rule, url);
        }
        if (!Tokens.Is(rule.Start, "@layer"))
            return new(CssRuleKind.Ordinary, rule);
        _hasRules |= _section != CssRuleKind.LayerOrder;
        return new(_hasRules ? CssRuleKind.Ordinary : CssRuleKind.LayerOrder, rule);
    }

    private CssRule Import(CssStatement rule, int second)
    {
        var url = CssUrl.At(Tokens, second);
        if (url is null || _hasRules || _section == CssRuleKind.Namespace)
        {
            Findings.Add(url is null ? Problems.SkippedStyleRule(At(rule.Start), "its missing quotes or url()") : Problems.MisplacedStyleImport(At(rule.Start)));
            return new(CssRuleKind.Skipped, rule);
        }
        _section = CssRuleKind.Import;
        return new(CssRuleKind.Import, rule, url) { Conditions = ImportConditions.Read(Tokens, Tokens.After(second), rule.Stop) };
    }

    private void Visit(CssStatement rule)
    {
        foreach (var child in rule.Children(Tokens))
        {
            if (child.HasBlock)
                Visit(child);
            else if (!child.IsAtRule)
                Urls.AddRange(CssUrl.In(Tokens, child));
            else if (Tokens.Is(child.Start, "@import"))
                Findings.Add(Problems.MisplacedStyleImport(At(child.Start)));
        }
    }
}
