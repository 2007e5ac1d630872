namespace TsModules.Build.Engine.Hosting;

/// <summary>The site's files as <c>TsModulesOutput</c> items.</summary>
internal static class SiteItems
{
    private const string Compressed = "Compressed";
    private const string NoWebAsset = "NoWebAsset";

    /// <summary>Pages come last, so that a publish copies them after the files that they name.</summary>
    public static List<ReplyFile> Of(string outputDirectory, IReadOnlyList<string> outputs)
    {
        var all = new HashSet<string>(outputs);
        List<ReplyFile> files = [], pages = [];
        foreach (var output in outputs)
        {
            var isTwin = Path.GetExtension(output) is ".gz" or ".br" && all.Contains(output[..^3]);
            var targetPath = output[outputDirectory.Length..].Replace('\\', '/').TrimStart('/');
            var role = BreaksWebSdk(targetPath) ? NoWebAsset : isTwin ? Compressed : "";
            (Path.GetExtension(isTwin ? output[..^3] : output) == ".html" ? pages : files).Add(new(output, targetPath, role));
        }
        files.AddRange(pages);
        return files;
    }

    public static IEnumerable<string> NoWebAssets(string outputDirectory, IReadOnlyList<string> outputs) =>
        Of(outputDirectory, outputs).Where(file => file.Role == NoWebAsset).Select(file => file.TargetPath);

    /// <summary>It splits a name at <c>;</c>, unescapes <c>%20</c>, expands <c>#[…]</c>, and takes braces for a route's parameter.</summary>
    private static bool BreaksWebSdk(string path) =>
        path.AsSpan().IndexOfAny(';', '{', '}') >= 0 || path.Contains("#[", StringComparison.Ordinal)
        || (path.Contains('%') && path.Split('%').Skip(1).Any(rest => rest is [var high, var low, ..] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low)));
}
