namespace TsModules.Build.Engine.Hosting;

/// <summary>Writes paths, and texts that mention paths, without saying where the project or the packages are on this machine.</summary>
internal sealed class PortablePaths
{
    /// <summary>The folder at index N is written as the private-use character U+E000 + N.</summary>
    private const char FirstMark = '\uE000';

    private readonly List<string> _folders;

    public PortablePaths(HostPaths paths)
    {
        _folders = [paths.ProjectDirectory, paths.CompilerPackage];
        _folders.AddRange(paths.PackageFolders);
        for (var folder = Path.GetDirectoryName(paths.ProjectDirectory); folder is not null; folder = Path.GetDirectoryName(folder))
            _folders.Add(folder);
    }

    public string Shorten(string path)
    {
        var index = _folders.FindIndex(folder => DiskPath.IsWithin(folder, path));
        return index < 0 ? path : Mark(index) + path[_folders[index].Length..];
    }

    public string Expand(string path) =>
        path.Length > 0 && path[0] - FirstMark is >= 0 and var index && index < _folders.Count ? string.Concat(_folders[index], path.AsSpan(1)) : path;

    public string ShortenIn(string text) => Named().Aggregate(text, (result, index) => result.Replace(_folders[index], "\0" + Mark(index), StringComparison.Ordinal));

    public string ExpandIn(string text) => Named().Aggregate(text, (result, index) => result.Replace("\0" + Mark(index), _folders[index], StringComparison.Ordinal));

    private static string Mark(int index) => ((char)(FirstMark + index)).ToString();

    /// <summary>The file system's root is left alone in a text, where a slash is seldom a path.</summary>
    private IEnumerable<int> Named() => Enumerable.Range(0, _folders.Count).Where(index => Path.GetDirectoryName(_folders[index]) is not null);
}
