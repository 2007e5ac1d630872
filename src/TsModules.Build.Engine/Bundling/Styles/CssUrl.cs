using System.Globalization;

namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>A URL in a style sheet.</summary>
/// <param name="Token">The index of its string, or of its whole <c>url(…)</c> if it has no quotes.</param>
/// <param name="Written">With its CSS escapes as they are.</param>
/// <param name="Property">The custom property that holds it, if one does.</param>
internal sealed record CssUrl(int Token, string Written, string? Property = null)
{
    public string Value => CssTokenizer.Unescape(Written);

    /// <summary>The URL that the string, <c>url(…)</c> or <c>url("…")</c> at this index holds.</summary>
    public static CssUrl? At(CssTokens tokens, int index)
    {
        if (tokens.Is(index, "url("))
            index = tokens.SkipBlanks(index + 1, tokens.Count);
        return index >= tokens.Count ? null : tokens[index].Kind switch
        {
            CssKind.String => new(index, tokens.Span(index)[1..^1].ToString()),
            CssKind.Url => new(index, tokens.Span(index)[(tokens.Span(index).IndexOf('(') + 1)..^1].Trim().ToString()),
            _ => null,
        };
    }

    /// <summary>The files that a declaration's value loads.</summary>
    public static IEnumerable<CssUrl> In(CssTokens tokens, CssStatement declaration)
    {
        // Internet Explorer resolves a behaviour from the page, not from the sheet.
        if (tokens.Is(declaration.Start, "behavior") || tokens.Is(declaration.Start, "-ms-behavior"))
            yield break;
        var property = declaration.IsCustomProperty ? tokens.Span(declaration.Start).ToString() : null;
        for (var i = declaration.Start; i < declaration.Stop; i++)
        {
            if ((tokens[i].Kind == CssKind.Url || tokens.Is(i, "url(")) && At(tokens, i) is { } url)
                yield return url with { Property = property };
            for (var option = i + 1; (tokens.Is(i, "image-set(") || tokens.Is(i, "-webkit-image-set(")) && option < tokens.After(i); option = tokens.After(option))
            {
                if (tokens[option].Kind == CssKind.String)
                    yield return At(tokens, option)! with { Property = property };
            }
        }
    }

    /// <summary>The text that takes the place of <see cref="Token"/> to make it <paramref name="url"/>.</summary>
    public string Replacement(CssTokens tokens, string url)
    {
        var quoted = string.Concat(url.Select(c => c is '"' or '\\' or < ' ' or > '~' && !char.IsSurrogate(c) ? string.Create(CultureInfo.InvariantCulture, $"\\{(int)c:x} ") : $"{c}"));
        return tokens[Token].Kind == CssKind.String ? $"\"{quoted}\"" : quoted.AsSpan().ContainsAny(" '()") ? $"url(\"{quoted}\")" : $"url({quoted})";
    }
}
