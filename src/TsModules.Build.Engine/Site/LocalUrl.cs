namespace TsModules.Build.Engine.Site;

/// <summary>A URL without a scheme or host, as a page or style sheet wrote it.</summary>
/// <param name="Path">With its escapes decoded.</param>
/// <param name="Suffix">Its query and fragment.</param>
internal sealed record LocalUrl(string Path, string Suffix)
{
    public bool IsFromRoot => Path.StartsWith('/');

    /// <summary>Null for a URL that has a scheme or a host, or no path.</summary>
    public static LocalUrl? Parse(string url)
    {
        url = url.Trim();
        var end = url.AsSpan().IndexOfAny('?', '#') is >= 0 and var found ? found : url.Length;
        var path = url[..end].Replace('\\', '/');
        var hasScheme = path.AsSpan().IndexOfAny(':', '/') is > 0 and var first && path[first] == ':';
        return path.Length == 0 || hasScheme || path.StartsWith("//", StringComparison.Ordinal) ? null : new(Uri.UnescapeDataString(path), url[end..]);
    }

    /// <summary>Where a browser goes from a file in <paramref name="folder"/>; null when that is outside the site.</summary>
    public SitePath? From(string folder) => SitePath.TryParse(IsFromRoot ? Path[1..] : folder + Path);
}
