namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>What may follow the URL of an <c>@import</c>.</summary>
/// <param name="Layer">Empty for a layer without a name.</param>
internal sealed record ImportConditions(string? Layer = null, string? Supports = null, string? Media = null)
{
    public static ImportConditions None { get; } = new();

    /// <summary>The rules that have the same effect around the imported text, outermost first.</summary>
    public IEnumerable<string> Blocks => new[] { Media is null ? null : $"@media {Media}", Supports is null ? null : $"@supports ({Supports})", Layer is null ? null : $"@layer {Layer}".TrimEnd() }.OfType<string>();

    public static ImportConditions Read(CssTokens tokens, int at, int end)
    {
        string? Take(string name)
        {
            at = tokens.SkipBlanks(at, end);
            if (at == end || !tokens.Is(at, name))
                return null;
            var open = at;
            at = tokens.After(open);
            return CssMinifier.Condition(tokens, open + 1, at - 1);
        }

        var (layer, supports) = (Take("layer") ?? Take("layer("), Take("supports("));
        return new(layer, supports, CssMinifier.Condition(tokens, at, end) is { Length: > 0 } media ? media : null);
    }

    /// <summary>These conditions inside <paramref name="outer"/>, as those of one import; null where CSS cannot say that.</summary>
    public ImportConditions? Within(ImportConditions outer) =>
        (Media is not null && outer.Media is not null && Media != outer.Media) || (Layer is not null && outer.Layer is not null && (Layer.Length == 0 || outer.Layer.Length == 0))
            ? null
            : new(
                Layer is null || outer.Layer is null ? Layer ?? outer.Layer : $"{outer.Layer}.{Layer}",
                Supports is null || outer.Supports is null ? Supports ?? outer.Supports : $"({outer.Supports}) and ({Supports})",
                Media ?? outer.Media);

    public override string ToString() =>
        (Layer is null ? "" : Layer.Length == 0 ? " layer" : $" layer({Layer})") + (Supports is null ? "" : $" supports({Supports})") + (Media is null ? "" : $" {Media}");
}
