using System.Text;

namespace TsModules.Build.Tasks;

internal static class MSBuildText
{
    /// <summary>An item takes escaped text: as it is, <c>a%20b;c</c> would become the two files <c>a b</c> and <c>c</c>.</summary>
    public static string Escape(string text) => Escape(text, "%*?@$();'");

    /// <summary>On MSBuild's command line, a comma or a semicolon starts the next property, and quotes are dropped.</summary>
    public static string EscapeForCommandLine(string propertyValue) => Escape(propertyValue, ",;\"");

    private static string Escape(string text, string special)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (special.Contains(c))
                escaped.Append(Uri.HexEscape(c));
            else
                escaped.Append(c);
        }
        return escaped.ToString();
    }
}
