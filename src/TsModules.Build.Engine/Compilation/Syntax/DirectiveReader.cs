namespace TsModules.Build.Engine.Compilation.Syntax;

internal static class DirectiveReader
{
    public static StringComparer AttributeNames => StringComparer.OrdinalIgnoreCase;

    /// <summary>Reads <c>/// &lt;name key="value" /&gt;</c>; null for any other comment.</summary>
    public static Directive? Read(string text, Range comment)
    {
        var rest = text.AsSpan(comment)[3..].TrimStart();
        if (!rest.StartsWith('<') || !rest.Contains("/>", StringComparison.Ordinal) || rest.IndexOfAny(' ', '\t') is not (> 1 and var nameEnd))
            return null;
        var name = rest[1..nameEnd].ToString().ToLowerInvariant();
        var attributes = new Dictionary<string, string>(AttributeNames);
        for (rest = rest[nameEnd..]; rest.IndexOf('=') is > 0 and var equals;)
        {
            var value = rest[(equals + 1)..].TrimStart();
            if (value is not ['"' or '\'', ..] || value[1..].IndexOf(value[0]) is not (>= 0 and var length))
                break;
            attributes.TryAdd(rest[..equals].Trim().ToString(), value.Slice(1, length).ToString());
            rest = value[(length + 2)..];
        }
        return name is "reference" or "amd-module" or "amd-dependency" ? new(name, attributes, comment.Start.Value, comment.End.Value) : null;
    }
}
