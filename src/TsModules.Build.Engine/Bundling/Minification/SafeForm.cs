using System.Text;
using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Code without its comments and white space: the same tokens, with the semicolons that line breaks stood for.</summary>
internal static class SafeForm
{
    public static string Of(Node node, ParsedScript script)
    {
        var (text, tokens) = (new StringBuilder(), script.Tokens);
        var previous = ReadOnlySpan<char>.Empty;
        for (var i = script.TokenAt(node.Start); i < tokens.Count && tokens[i].End <= node.End; i++)
        {
            var token = script.Code.AsSpan(tokens[i].Start, tokens[i].Length);

            // Tokens that touch stay so: a space between the parts of a template would be text.
            if (!previous.IsEmpty && tokens[i - 1].End < tokens[i].Start && NeedsSpace(previous, token[0]))
                text.Append(' ');
            text.Append(token);
            previous = token;
            if (script.MissingSemicolons.Contains(tokens[i].End))
            {
                text.Append(';');
                previous = ";";
            }
        }
        return text.ToString();
    }

    /// <summary>Whether <paramref name="token"/> would be read differently with <paramref name="next"/> right after it.</summary>
    public static bool NeedsSpace(ReadOnlySpan<char> token, char next)
    {
        var isNumber = char.IsAsciiDigit(token[0]) || (token.Length > 1 && token[0] == '.' && char.IsAsciiDigit(token[1]));
        var isRegex = token.Length > 2 && token[0] == '/';
        var endsInEscape = token[^1] == '}' && token.Contains('\\');
        return IsWordPart(next)
            ? isNumber || isRegex || endsInEscape || IsWordPart(token[^1])
            : (isNumber && next == '.') || (token[^1], next) is ('+', '+') or ('-', '-' or '>') or ('/', '/' or '*') or ('<', '!' or '/');
    }

    private static bool IsWordPart(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '$' or '\\' or > '\x7f';
}
