namespace TsModules.Build.Tasks;

/// <summary>.NET Standard 2.0 has no <c>Path.GetRelativePath</c>, and <c>Uri</c> mangles <c>#</c> and <c>%</c>.</summary>
internal static class RelativePath
{
    /// <summary>The way from one full path to another, with forward slashes. Between two drives there is none, and the path stays full.</summary>
    public static string From(string folder, string path)
    {
        if (!string.Equals(Path.GetPathRoot(folder), Path.GetPathRoot(path), StringComparison.OrdinalIgnoreCase))
            return path;
        string[] origin = Segments(folder), target = Segments(path);
        var common = 0;
        while (common < origin.Length && common < target.Length && origin[common] == target[common])
            common++;
        return string.Join("/", Enumerable.Repeat("..", origin.Length - common).Concat(target.Skip(common)));
    }

    private static string[] Segments(string path) => path.Substring(Path.GetPathRoot(path)!.Length).Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
}
