namespace TsModules.Build.Engine.Files;

/// <summary>Questions about full paths on this machine.</summary>
internal static class DiskPath
{
    public static StringComparison Comparison { get; } = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public static StringComparer Comparer { get; } = StringComparer.FromComparison(Comparison);

    /// <summary>The full path of <paramref name="path"/>, which may use either slash, without a final separator.</summary>
    public static string Combine(string folder, string path) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Replace('\\', '/').Replace('\0', '\uFFFD'), folder));

    public static string Parent(string path) => Path.GetDirectoryName(path) ?? path;

    public static string Relative(string folder, string path) => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Whether <paramref name="path"/> is <paramref name="folder"/> or lies below it.</summary>
    public static bool IsWithin(string folder, string path)
    {
        folder = Path.TrimEndingDirectorySeparator(folder);
        return path.StartsWith(folder, Comparison)
            && (path.Length == folder.Length || Path.EndsInDirectorySeparator(folder) || path[folder.Length] == Path.DirectorySeparatorChar);
    }

    /// <summary>The path with every symbolic link in it followed, or null when the links go in a circle. It need not exist.</summary>
    public static string? Real(string path)
    {
        var budget = 40;
        return Follow(path, ref budget);
    }

    private static string? Follow(string path, ref int budget)
    {
        var current = Path.GetPathRoot(path)!;
        foreach (var segment in path[current.Length..].Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries))
        {
            var next = Path.GetFullPath(Path.Join(current, segment));
            if (new FileInfo(next).LinkTarget is not { } target)
                current = next;
            else if (--budget > 0 && Follow(Path.Combine(current, target), ref budget) is { } resolved)
                current = resolved;
            else
                return null;
        }
        return current;
    }
}
