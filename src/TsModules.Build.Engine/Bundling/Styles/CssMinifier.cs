using System.Text;

namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>
/// Removes comments, and white space where CSS gives it no meaning. Every other token stays as it is, so syntax that we
/// have never heard of is safe too.
/// </summary>
/// <param name="replacements">New text for tokens, by index.</param>
internal sealed class CssMinifier(CssTokens tokens, IReadOnlyDictionary<int, string> replacements)
{
    private readonly StringBuilder _text = new();
    private readonly List<int> _map = [];

    private enum Place
    {
        Selector,
        Condition,
        Value,
        Verbatim,
    }

    public static string Condition(CssTokens tokens, int start, int end)
    {
        var minifier = new CssMinifier(tokens, new Dictionary<int, string>());
        minifier.Write(start, end, Place.Condition);
        return minifier._text.ToString();
    }

    public MappedText Minify(IEnumerable<CssRule> rules)
    {
        foreach (var (kind, rule, _) in rules)
        {
            if (kind == CssRuleKind.Comment)
                WriteLicences(rule.Start, rule.End);
            else
                Write(rule, isLast: false);
        }
        return new(_text.ToString(), [.. _map]);
    }

    private void Write(CssStatement statement, bool isLast)
    {
        var (start, stop) = (statement.Start, statement.Stop);
        _map.AddRange([_text.Length, tokens[start].Start]);
        if (statement.HasBlock || statement.IsAtRule)
            Write(start, stop, statement.IsAtRule ? Place.Condition : Place.Selector);
        else
            WriteDeclaration(statement);
        if (!statement.HasBlock)
        {
            _text.Append(isLast && !statement.IsAtRule ? "" : ";");
            return;
        }

        _text.Append('{');
        var at = stop + 1;
        foreach (var child in statement.Children(tokens))
        {
            WriteLicences(at, child.Start);
            Write(child, isLast: tokens.SkipBlanks(at = child.End, statement.End - 1) == statement.End - 1);
            _text.Append(child.HasBlock && tokens.IsBlank(at) && MayBeDeclaration(child) ? " " : "");
        }
        WriteLicences(at, statement.End - 1);
        _text.Append('}');
    }

    /// <summary>Chromium takes <c>top: var(--x) {}</c> for a declaration only when no space follows it.</summary>
    private bool MayBeDeclaration(CssStatement rule) => tokens.Sign(tokens.SkipBlanks(rule.Start + 1, rule.Stop)) == ':' && tokens[rule.Start].Kind == CssKind.Word;

    private void WriteDeclaration(CssStatement declaration)
    {
        var (start, stop) = (declaration.Start, declaration.Stop);
        var colon = tokens.SkipBlanks(start + 1, stop);
        if (colon >= stop || tokens.Sign(colon) != ':' || tokens[start].Kind != CssKind.Word)
        {
            Write(start, stop, Place.Value);
            return;
        }

        // Scripts and style queries see a custom property's value as its very text.
        var isText = declaration.IsCustomProperty || tokens.Is(start, "initial-value") || tokens.Is(start, "result");
        _text.Append(tokens.Span(start)).Append(isText && tokens.SkipBlanks(colon + 1, stop) == stop ? ": " : ":");
        Write(colon + 1, stop, isText ? Place.Verbatim : Place.Value);
    }

    private void Write(int start, int end, Place place)
    {
        var (previous, depth, verbatimUntil) = (-1, 0, place == Place.Verbatim ? end : 0);
        for (var i = tokens.SkipBlanks(start, end); i < end; previous = i, i = tokens.SkipBlanks(i + 1, end))
        {
            if (previous >= 0 && previous + 1 < i)
                _text.Append(i < verbatimUntil || tokens[previous].Kind == CssKind.Broken ? tokens.Slice(previous + 1, i) : Gap(previous, i, place, depth));
            _text.Append(tokens[i].Kind is CssKind.String or CssKind.Url && replacements.TryGetValue(i, out var text) ? text : tokens.Span(i));
            depth += tokens.Closer(i) != '\0' ? 1 : tokens.Sign(i) is ')' or ']' or '}' ? -1 : 0;
            if (tokens[i].Kind == CssKind.Function && (tokens.Is(i, "style(") || tokens.Span(i).StartsWith("--")))
                verbatimUntil = Math.Max(verbatimUntil, tokens.After(i));
        }
        if (previous >= 0 && tokens[previous].Kind == CssKind.Broken)
            _text.Append('\n');
    }

    private string Gap(int left, int right, Place place, int depth)
    {
        var (before, after) = (tokens.Sign(left), tokens.Sign(right));
        var canGo = (before, after) switch
        {
            (',', ')') => false,
            (',' or '(' or '[', _) or (_, ',' or ')' or ']') => true,
            (_, '!') => place == Place.Value && before != '<',
            ('>' or '+' or '~', '\0' or '.' or '[' or ':' or '*' or '&') => place == Place.Selector && depth == 0 && !tokens.Span(right).StartsWith("-") && !char.IsAsciiDigit(tokens.Span(right)[0]),
            (_, '>' or '+' or '~') => place == Place.Selector && depth == 0 && !tokens.Span(left).EndsWith("-"),
            (':', '\0') => place == Place.Condition && depth > 0 && char.IsAsciiDigit(tokens.Span(right)[0]),
            _ => tokens[left].Kind == CssKind.Function && !tokens.Is(left, "url("),
        };
        if (canGo)
            return "";

        // A comment parts two tokens without being a space, and keeps an escape from swallowing the space after it.
        var hasSpace = Enumerable.Range(left + 1, right - left - 1).Any(i => tokens[i].Kind == CssKind.Space);
        return !hasSpace ? "/**/" : tokens[left + 1].Kind == CssKind.Comment && tokens.Span(left).Contains('\\') ? "/**/ " : " ";
    }

    private void WriteLicences(int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            if (tokens.Span(i) is ['/', '*', ..] comment && (comment[2] == '!' || comment.Contains("@license", StringComparison.OrdinalIgnoreCase) || comment.Contains("@preserve", StringComparison.Ordinal)))
            {
                _map.AddRange([_text.Length, tokens[i].Start]);
                _text.Append(comment);
            }
        }
    }
}
