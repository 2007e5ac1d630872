namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>A declaration or a rule, as token indexes.</summary>
/// <param name="Stop">Its <c>;</c> or <c>{</c>, or the end of what holds it.</param>
internal readonly record struct CssStatement(int Start, int Stop, int End, bool HasBlock, bool IsAtRule, bool IsCustomProperty)
{
    /// <summary>Reads the statement that starts at <paramref name="start"/>, which is not blank.</summary>
    /// <param name="isNested">At the top of a sheet there are no declarations, so only an at-rule ends at a semicolon.</param>
    public static CssStatement At(CssTokens tokens, int start, int end, bool isNested)
    {
        var first = tokens.Span(start);
        var isAtRule = first is ['@', _, ..];
        var isCustomProperty = isNested && (first.Contains('\\') ? CssTokenizer.Unescape(first) : first).StartsWith("--") && tokens.Sign(tokens.SkipBlanks(start + 1, end)) == ':';
        var stop = tokens.Find(start, end, isCustomProperty ? ";" : isAtRule || isNested ? ";{" : "{");
        return new(start, stop, stop < end ? tokens.After(stop) : end, stop < end && tokens.Sign(stop) == '{', isAtRule, isCustomProperty);
    }

    /// <summary>The statements in this one's block.</summary>
    public IEnumerable<CssStatement> Children(CssTokens tokens)
    {
        for (var at = Stop + 1; HasBlock && (at = tokens.SkipBlanks(at, End - 1)) < End - 1;)
        {
            var child = At(tokens, at, End - 1, isNested: true);
            yield return child;
            at = child.End;
        }
    }
}
