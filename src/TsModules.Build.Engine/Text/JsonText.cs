using System.Globalization;
using System.Text;

namespace TsModules.Build.Engine.Text;

/// <summary>Writes users' text into JSON and JavaScript so that it stays text.</summary>
internal static class JsonText
{
    /// <summary>A string literal in ASCII, so it means the same whatever charset a server declares, and inside a script element.</summary>
    public static string Quote(string text)
    {
        var result = new StringBuilder(text.Length + 2).Append('"');
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (c is '"' or '\\')
                result.Append('\\').Append(c);
            else if (c == '\n')
                result.Append("\\n");
            else if (c is < ' ' or > '~' || (c == '<' && i + 1 < text.Length && text[i + 1] is '!' or '/' && EndsScript(text.AsSpan(i + 1))))
                result.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                result.Append(c);
        }
        return result.Append('"').ToString();
    }

    public static string Array(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Quote))}]";

    /// <summary>An object from names and values that are already JSON.</summary>
    public static string Object(IEnumerable<(string Name, string Json)> members) =>
        $"{{{string.Join(',', members.Select(member => $"{Quote(member.Name)}:{member.Json}"))}}}";

    /// <summary>The text with a space for each character of its comments, so every place stays. .NET's reader refuses a comment before a colon.</summary>
    public static string BlankComments(string json)
    {
        var text = json.ToCharArray();
        for (var (at, inString) = (0, false); at < text.Length; at++)
        {
            inString ^= text[at] == '"';
            if (inString)
            {
                at += text[at] == '\\' ? 1 : 0;
            }
            else if (json.AsSpan(at) is ['/', '/' or '*', .. var rest] && (json[at + 1] == '*' ? rest.IndexOf("*/") : rest.IndexOfAny('\n', '\r')) is var length && (length >= 0 || json[at + 1] == '/'))
            {
                for (var end = length < 0 ? text.Length : at + length + (json[at + 1] == '*' ? 4 : 2); at < end; at++)
                    text[at] = text[at] == '\n' ? '\n' : ' ';
                at--;
            }
            else if (text[at] == '/')
            {
                break;
            }
        }
        return new(text);
    }

    private static bool EndsScript(ReadOnlySpan<char> rest) => rest.StartsWith("!--") || rest.StartsWith("/script", StringComparison.OrdinalIgnoreCase);
}
