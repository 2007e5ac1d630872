using System.IO.Enumeration;

namespace TsModules.Build.Engine.Files;

/// <summary>A glob with <c>*</c>, <c>?</c> and <c>**</c>, in any letter case, as manifests and tsconfig.json write them.</summary>
internal sealed class FilePattern
{
    private readonly string[] _segments;

    public FilePattern(string folder, string pattern)
    {
        var segments = pattern.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        var fixedCount = segments.TakeWhile(segment => !IsGlob(segment)).Count();
        Folder = DiskPath.Combine(folder, (Path.IsPathRooted(pattern) && pattern[0] is '/' or '\\' ? "/" : "") + string.Join('/', segments[..fixedCount].DefaultIfEmpty(".")));
        _segments = [.. segments[fixedCount..].SelectMany(segment => segment.StartsWith("**", StringComparison.Ordinal) && segment.Length > 2 ? ["**", segment[1..]] : new[] { segment })];
    }

    /// <summary>The part before the first wildcard.</summary>
    public string Folder { get; }

    public static bool IsGlob(string text) => text.AsSpan().IndexOfAny('*', '?') >= 0;

    /// <param name="orBelow">Whether a file also matches when a folder around it does.</param>
    public bool Matches(string file, bool orBelow = false)
    {
        if (!file.StartsWith(Folder, StringComparison.OrdinalIgnoreCase) || (file.Length > Folder.Length && file[Folder.Length] != Path.DirectorySeparatorChar))
            return false;
        var parts = file[Folder.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);

        // reached[i]: the segments so far can match the first i parts.
        var reached = new bool[parts.Length + 1];
        reached[0] = true;
        foreach (var segment in _segments)
        {
            if (segment == "**")
            {
                for (var i = 1; i <= parts.Length; i++)
                    reached[i] |= reached[i - 1];
                continue;
            }
            for (var i = parts.Length; i >= 0; i--)
                reached[i] = i > 0 && reached[i - 1] && FileSystemName.MatchesSimpleExpression(segment, parts[i - 1]);
        }
        return orBelow ? reached.Contains(true) : reached[^1];
    }
}
