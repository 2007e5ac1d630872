using System.Globalization;
using System.Text;

namespace TsModules.Build.Engine.Bundling.Styles;

internal enum CssKind
{
    Space,
    Comment,
    String,

    /// <summary>A string that a line end cuts off, or a backslash before one. The line end must stay.</summary>
    Broken,

    /// <summary><c>url(…)</c> without quotes, whole.</summary>
    Url,

    /// <summary>A run of name characters, after an optional <c>@</c> or <c>#</c>.</summary>
    Word,

    /// <summary>A word with its opening bracket.</summary>
    Function,

    /// <summary><c>&lt;!--</c> or <c>--&gt;</c>.</summary>
    HtmlComment,

    Sign,
}

internal readonly record struct CssToken(CssKind Kind, int Start, int End);

/// <summary>
/// Splits CSS where CSS Syntax Level 3 does, except inside numbers. That is enough, because we never part or join tokens
/// that touch.
/// </summary>
internal static class CssTokenizer
{
    /// <param name="missing">What would close the last token, if the text ends inside it.</param>
    public static List<CssToken> Read(string text, out string missing)
    {
        var tokens = new List<CssToken>(text.Length / 4);
        missing = "";
        for (var at = 0; at < text.Length;)
        {
            var start = at;
            var kind = Next(text, ref at, ref missing);
            if (at > text.Length)
                (at, missing) = (text.Length, "\n" + missing); // A final backslash must not escape what is appended.
            tokens.Add(new(kind, start, at));
        }
        return tokens;
    }

    public static string Unescape(ReadOnlySpan<char> text)
    {
        if (!text.Contains('\\'))
            return text.ToString();
        var result = new StringBuilder();
        for (var at = 0; at < text.Length;)
        {
            var end = text[at] == '\\' ? Math.Min(EscapeEnd(text, at), text.Length) : at + 1;
            var body = text[at] == '\\' ? text[(at + 1)..end] : text[at..end];
            if (text[at] == '\\' && int.TryParse(body.TrimEnd(), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
                result.Append(code > 0 && Rune.IsValid(code) ? char.ConvertFromUtf32(code) : "\uFFFD");
            else if (text[at] != '\\' || body is not "\n")
                result.Append(body);
            at = end;
        }
        return result.ToString();
    }

    public static bool IsSpace(char c) => c is ' ' or '\n' or '\t' or '\f' or '\r';

    private static CssKind Next(string text, ref int at, ref string missing)
    {
        var (start, c) = (at, text[at]);
        if (IsSpace(c))
        {
            at = SkipSpace(text, at);
            return CssKind.Space;
        }
        if (c is '"' or '\'')
            return ReadString(text, ref at, ref missing);
        if (c == '/' && text.AsSpan(at).StartsWith("/*"))
        {
            var end = text.IndexOf("*/", at + 2, StringComparison.Ordinal);
            (at, missing) = end < 0 ? (text.Length, "*/") : (end + 2, "");
            return CssKind.Comment;
        }
        if (c is '<' or '-' && text.AsSpan(at).StartsWith(c == '<' ? "<!--" : "-->"))
        {
            at += c == '<' ? 4 : 3;
            return CssKind.HtmlComment;
        }

        at = SkipName(text, c is '@' or '#' ? at + 1 : at);
        if (at == start)
        {
            at++;
            return c == '\\' ? CssKind.Broken : CssKind.Sign;
        }
        if (at >= text.Length || text[at] != '(' || c is '@' or '#')
            return CssKind.Word;
        var isUrl = c is 'u' or 'U' or '\\' && Unescape(text.AsSpan(start, at - start)).Equals("url", StringComparison.OrdinalIgnoreCase);
        var first = SkipSpace(text, ++at);
        if (!isUrl || (first < text.Length && text[first] is '"' or '\''))
            return CssKind.Function;
        while (at < text.Length && text[at] != ')')
            at += text[at] == '\\' ? 2 : 1;
        (at, missing) = at < text.Length ? (at + 1, "") : (at, ")");
        return CssKind.Url;
    }

    private static CssKind ReadString(string text, ref int at, ref string missing)
    {
        var quote = text[at++];
        for (; at < text.Length && text[at] != quote; at = text[at] == '\\' ? EscapeEnd(text, at) : at + 1)
        {
            if (text[at] is '\n' or '\f')
                return CssKind.Broken;
        }
        (at, missing) = at < text.Length ? (at + 1, "") : (at, $"{quote}");
        return CssKind.String;
    }

    private static int SkipSpace(string text, int at)
    {
        while (at < text.Length && IsSpace(text[at]))
            at++;
        return at;
    }

    private static int SkipName(string text, int at)
    {
        while (at < text.Length)
        {
            if (text[at] is (>= 'a' and <= 'z') or '-' or (>= '0' and <= '9') or (>= 'A' and <= 'Z') or '_' or '\0' or >= '\u0080')
                at++;
            else if (text[at] == '\\' && (at + 1 == text.Length || text[at + 1] is not ('\n' or '\f')))
                at = EscapeEnd(text, at);
            else
                break;
        }
        return at;
    }

    /// <summary>One space after a hexadecimal escape belongs to it.</summary>
    private static int EscapeEnd(ReadOnlySpan<char> text, int backslash)
    {
        var at = backslash + 1;
        while (at < text.Length && at <= backslash + 6 && char.IsAsciiHexDigit(text[at]))
            at++;
        return at == backslash + 1 || (at < text.Length && IsSpace(text[at])) ? at + 1 : at;
    }
}
