using System.Text;
using Acornima;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Puts the input's licence comments back, each before the next statement, member or closing brace.</summary>
internal static class LicenceComments
{
    private static readonly string[] Tags = ["@license", "@licence", "@copyright", "@preserve"];

    public static MappedText Restore(ParsedScript input, string code, Guard guard)
    {
        var (anchors, map) = (guard.Anchors, guard.Map.ToArray());
        StringBuilder? text = null;
        int anchor = 0, copied = 0, shifted = 0;

        void CopyUpTo(int end)
        {
            for (var shift = text.Length - copied; shifted < map.Length && map[shifted] < end; shifted += 2)
                map[shifted] += shift;
            text.Append(code, copied, end - copied);
            copied = end;
        }

        foreach (var comment in input.Comments)
        {
            var content = comment.GetContent(input.Code);
            if (comment.Kind == CommentKind.HashBang || !IsLicence(content))
                continue;
            while (anchor < anchors.Count && anchors[anchor + 1] < comment.End)
                anchor += 2;
            text ??= new();
            CopyUpTo(anchor < anchors.Count ? anchors[anchor] : code.Length);

            // The slash that ends a regular expression must not join the comment's.
            text.Append(text.Length > 0 && text[^1] == '/' ? " " : "");
            if (comment.Kind == CommentKind.Block)
                text.Append("/*").Append(content).Append("*/");
            else
                text.Append("//").Append(content).Append(copied == code.Length ? "\n;" : "\n");
        }
        if (text is null)
            return new(code, map);
        CopyUpTo(code.Length);
        return new(text.ToString(), map);
    }

    private static bool IsLicence(ReadOnlySpan<char> content) =>
        content is ['!', ..] or ['*', '!', ..] || (HasTag(content) && content is not ['#' or '@', ' ', 's', 'o', 'u', 'r', 'c', 'e', ..]);

    private static bool HasTag(ReadOnlySpan<char> content)
    {
        foreach (var tag in Tags)
        {
            if (content.Contains(tag, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return false;
    }
}
