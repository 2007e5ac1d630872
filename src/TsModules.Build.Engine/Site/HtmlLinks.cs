using System.Net;

namespace TsModules.Build.Engine.Site;

internal enum LinkKind
{
    /// <summary>Something that the browser loads: a script, a sheet, an image.</summary>
    Resource,

    /// <summary>Somewhere that the user goes, which may be a route rather than a file.</summary>
    Navigation,

    /// <summary>The page's <c>&lt;base&gt;</c>.</summary>
    Base,
}

internal sealed record FoundLink(LinkKind Kind, string Url, int Offset);

/// <summary>Finds the URLs in HTML's tags and styles, but not in its comments, scripts or text.</summary>
internal static class HtmlLinks
{
    public static List<FoundLink> Read(string html, Func<string, IEnumerable<FoundLink>> readCss)
    {
        var links = new List<FoundLink>();
        int EndOf(string text, int from) => html.IndexOf(text, Math.Min(from, html.Length), StringComparison.OrdinalIgnoreCase) is >= 0 and var found ? found : html.Length;
        int Until(int from, string stops) => html.AsSpan(from).IndexOfAny(stops) is >= 0 and var found ? from + found : html.Length;
        int Past(int from, string skipped) => html.AsSpan(from).IndexOfAnyExcept(skipped) is >= 0 and var found ? from + found : html.Length;
        IEnumerable<FoundLink> Css(string css, int offset) => css.Contains("url(", StringComparison.OrdinalIgnoreCase) || css.Contains("@import", StringComparison.OrdinalIgnoreCase)
            ? readCss(css).Select(link => link with { Offset = link.Offset + offset })
            : [];

        for (var at = 0; (at = Until(at, "<") + 1) < html.Length;)
        {
            if (html.AsSpan(at).StartsWith("!--"))
                at = EndOf("-->", at + 1);
            if (at == html.Length || !char.IsAsciiLetter(html[at]))
                continue;
            var tag = html[at..(at = Until(at, " \t\n\f/>"))].ToUpperInvariant();
            while ((at = Past(at, " \t\n\f/")) < html.Length && html[at] != '>')
            {
                var name = html[at..(at = Until(at + 1, " \t\n\f/>="))].ToUpperInvariant();
                if ((at = Past(at, " \t\n\f")) == html.Length || html[at] != '=' || (at = Past(at + 1, " \t\n\f")) == html.Length)
                    continue;
                var isQuoted = html[at] is '"' or '\'';
                var (start, end) = isQuoted ? (at + 1, Until(at + 1, html[at..(at + 1)])) : (at, Until(at, " \t\n\f>"));
                var value = WebUtility.HtmlDecode(html[start..end]);
                links.AddRange(name == "STYLE" ? Css($"a{{{value}}}", start - 2) : UrlsOf(tag, name, value).Select(url => new FoundLink(KindOf(tag), url, start)));
                at = Math.Min(isQuoted ? end + 1 : end, html.Length);
            }
            if (tag is "SCRIPT" or "STYLE" or "TEXTAREA" or "TITLE" or "XMP" && at < html.Length)
            {
                var start = at + 1;
                at = EndOf("</" + tag, start);
                links.AddRange(tag == "STYLE" ? Css(html[start..at], start) : []);
            }
        }
        return links;
    }

    private static LinkKind KindOf(string tag) => tag switch { "BASE" => LinkKind.Base, "A" or "AREA" or "IFRAME" or "FRAME" => LinkKind.Navigation, _ => LinkKind.Resource };

    private static IEnumerable<string> UrlsOf(string tag, string attribute, string value) => (tag, attribute) switch
    {
        ("A" or "AREA" or "BASE" or "LINK" or "USE" or "IMAGE", "HREF" or "XLINK:HREF") or ("VIDEO", "POSTER") or ("OBJECT", "DATA") => [value],
        ("SCRIPT" or "IMG" or "IFRAME" or "FRAME" or "SOURCE" or "VIDEO" or "AUDIO" or "TRACK" or "EMBED" or "INPUT", "SRC") => [value],
        ("IMG" or "SOURCE", "SRCSET") when !value.Contains(':') => value.Split(',').Select(option => option.Trim().Split(' ', '\t', '\n')[0]),
        _ => [],
    };
}
