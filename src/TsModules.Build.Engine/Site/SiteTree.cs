using System.Collections.Concurrent;

namespace TsModules.Build.Engine.Site;

internal enum PlaceKind
{
    Free,
    File,
    Folder,
    Link,
}

/// <summary>What stands at a path of the output folder, or in the way to it.</summary>
/// <param name="Path">From the site's root, as the disk spells it.</param>
/// <param name="IsAbove">Whether this is a file or link where the path needs a folder.</param>
internal sealed record Place(PlaceKind Kind, string Path, bool IsAbove = false)
{
    public bool IsFile => Kind == PlaceKind.File && !IsAbove;
}

/// <summary>The output folder as it was before the build changed it. It never follows a link.</summary>
internal sealed class SiteTree(string root, DiagnosticBag diagnostics)
{
    private readonly ConcurrentDictionary<string, FolderListing> _listings = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, string?> _hashes = new(StringComparer.Ordinal);
    private readonly InputFiles _reader = new(diagnostics);

    /// <summary>The folders that hold a path, innermost first. The last is the root, which is empty.</summary>
    public static IEnumerable<string> FoldersOf(string path)
    {
        while (path.Length > 0)
            yield return path = path[..Math.Max(path.LastIndexOf('/'), 0)];
    }

    public string FullPath(string path) => Path.Join(root, path.Replace('/', Path.DirectorySeparatorChar));

    public Place Find(string path)
    {
        if (path.Length == 0)
            return new(Directory.Exists(root) ? PlaceKind.Folder : PlaceKind.Free, "");
        var (current, segments) = ("", path.Split('/'));
        for (var i = 0; ; i++)
        {
            if (Entry(current, segments[i]) is not { } entry)
                return new(PlaceKind.Free, path);
            current = Join(current, entry.Name);
            if (i == segments.Length - 1 || KindOf(entry) != PlaceKind.Folder)
                return new(KindOf(entry), current, IsAbove: i < segments.Length - 1);
        }
    }

    /// <summary>Everything below a folder, each folder after its content.</summary>
    public IEnumerable<Place> Below(string folder, int depth = 0) => Listing(folder).Entries
        .Select(entry => new Place(KindOf(entry), Join(folder, entry.Name)))
        .SelectMany(place => place.Kind == PlaceKind.Folder && depth < Limits.FolderDepth ? Below(place.Path, depth + 1).Append(place) : [place]);

    /// <summary>Null when the file cannot be read.</summary>
    public string? Hash(string path) => _hashes.GetOrAdd(path, _ => _reader.Measure(FullPath(path), report: false)?.Hash);

    /// <summary>Null when no plain file of a sane size is there.</summary>
    public byte[]? Read(string path) => Find(path).IsFile ? new InputFiles(new DiagnosticBag()).ReadBytes(FullPath(path)) : null;

    private static string Join(string folder, string name) => folder.Length == 0 ? name : $"{folder}/{name}";

    private static PlaceKind KindOf(FolderEntry entry) => entry.LinkTarget is not null ? PlaceKind.Link : entry.IsFolder ? PlaceKind.Folder : PlaceKind.File;

    /// <summary>The disk itself tells whether another spelling is the same entry, since any system can mount either kind.</summary>
    private FolderEntry? Entry(string folder, string name)
    {
        var named = Listing(folder).Named(name);
        return named.FirstOrDefault(entry => entry.Name == name) ?? named.FirstOrDefault(_ => Path.Exists(FullPath(Join(folder, name))));
    }

    private FolderListing Listing(string folder) => _listings.GetOrAdd(folder, _ => FolderListing.Read(FullPath(folder), diagnostics));
}
