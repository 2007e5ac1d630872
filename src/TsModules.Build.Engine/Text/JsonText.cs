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

    private static bool EndsScript(ReadOnlySpan<char> rest) => rest.StartsWith("!--") || rest.StartsWith("/script", StringComparison.OrdinalIgnoreCase);
}
