using System.Collections.Concurrent;

namespace TsModules.Build.Engine.Files;

/// <summary>
/// The only way a stage reads the user's files. It finds names in any letter case and with either slash, reads each file
/// once, and records all that it saw, which is what makes the no-change check and the file watcher complete.
/// </summary>
internal sealed class InputFiles(DiagnosticBag diagnostics)
{
    private readonly ConcurrentDictionary<string, FolderListing> _folders = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, SourceText?> _texts = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<(ObservationKind Kind, string Path), string> _seen = new();

    public IReadOnlyList<Observation> Observations =>
        [.. _seen.Select(pair => new Observation(pair.Key.Kind, pair.Key.Path, pair.Value))
            .Where(seen => seen.Kind != ObservationKind.Lookup || !_seen.ContainsKey((ObservationKind.Listing, DiskPath.Parent(seen.Path))))
            .OrderBy(seen => seen.Path, StringComparer.Ordinal).ThenBy(seen => seen.Kind)];

    public bool StillHolds(Observation seen) => seen.Value == Observe(seen.Kind, seen.Path).Value;

    public Observation Observe(ObservationKind kind, string path) => new(kind, path, kind switch
    {
        ObservationKind.Content => Measure(path, report: false)?.Hash ?? "",
        ObservationKind.Listing => Listing(path).Hash,
        _ => FolderListing.Describe(Listing(DiskPath.Parent(path)).Named(Path.GetFileName(path))),
    });

    /// <summary>The file as the disk spells it, or null. An ambiguous name is reported at <paramref name="at"/>.</summary>
    public string? FindFile(string folder, string path, Location at = default) => Find(folder, path, wantFolder: false, at);

    public string? FindFolder(string folder, string path, Location at = default) => Find(folder, path, wantFolder: true, at);

    /// <summary>The folder's entries that have this name in any letter case.</summary>
    public IReadOnlyList<FolderEntry> Named(string folder, string name)
    {
        var named = Listing(folder).Named(name).ToList();
        _seen[(ObservationKind.Lookup, Path.Join(folder, name))] = FolderListing.Describe(named);
        return named;
    }

    /// <summary>The folder's entries in ordinal order; none if it does not exist.</summary>
    public IReadOnlyList<FolderEntry> List(string folder)
    {
        var listing = Listing(folder);
        _seen[(ObservationKind.Listing, folder)] = listing.Hash;
        return listing.Entries;
    }

    /// <summary>
    /// Every file below <paramref name="folder"/> in the compiler's order: a folder's files, then its folders.
    /// A link is followed only while it stays within <paramref name="root"/>.
    /// </summary>
    public IReadOnlyList<string> Walk(string folder, string root, Func<FolderEntry, bool> include)
    {
        var files = new List<string>();
        void Visit(string current, int depth)
        {
            if (depth > Limits.FolderDepth)
            {
                diagnostics.Add(Problems.NestedTooDeeply(new(current), "folder", Limits.FolderDepth));
                return;
            }
            foreach (var entry in List(current).Where(include).OrderBy(entry => entry.IsFolder))
            {
                if (entry.LinkTarget is not null && (!StaysWithin(root, entry.Path) || LeadsBack(entry, folder)))
                    diagnostics.Add(Problems.LinkLeavesProject(new(entry.Path), entry.Path));
                else if (entry.IsFolder)
                    Visit(entry.Path, depth + 1);
                else
                    files.Add(entry.Path);
            }
        }

        if (StaysWithin(root, folder))
            Visit(folder, 0);
        else
            diagnostics.Add(Problems.LinkLeavesProject(new(folder), folder));
        return files;
    }

    /// <summary>Whether <paramref name="path"/> exists within <paramref name="root"/> once links are followed.</summary>
    public static bool StaysWithin(string root, string path) =>
        DiskPath.Real(path) is { } real && DiskPath.Real(root) is { } realRoot && DiskPath.IsWithin(realRoot, real) && Path.Exists(real);

    /// <summary>Null, with a diagnostic, when the file cannot be read as text.</summary>
    public SourceText? ReadText(string file) =>
        _texts.GetOrAdd(file, _ => ReadBytes(file) is { } bytes ? TextDecoder.Decode(file, bytes, _seen[(ObservationKind.Content, file)], diagnostics) : null);

    public byte[]? ReadBytes(string file) => Read(file, report: true, stream =>
    {
        if (stream.Length > Limits.TextFileBytes)
        {
            diagnostics.Add(Problems.FileTooLarge(file, stream.Length));
            return null;
        }
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        _seen[(ObservationKind.Content, file)] = ContentHash.Of(bytes);
        return bytes;
    });

    /// <summary>The hash and length of a file of any size, without keeping it in memory.</summary>
    public FileDigest? Measure(string file, bool report = true) =>
        Read(file, report, stream => new FileDigest(_seen[(ObservationKind.Content, file)] = ContentHash.Of(stream), stream.Length));

    private T? Read<T>(string file, bool report, Func<Stream, T?> read)
        where T : class
    {
        try
        {
            // A pipe or a device has no length, and opening one may never return.
            var info = new FileInfo(file);
            if (((FileInfo?)(info.Attributes.HasFlag(FileAttributes.ReparsePoint) ? info.ResolveLinkTarget(returnFinalTarget: true) : null) ?? info).Length == 0)
                return read(Stream.Null);
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return read(stream);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            _seen[(ObservationKind.Content, file)] = "";
            if (report)
                diagnostics.Add(Problems.Unreadable(file, exception.Message));
            return null;
        }
    }

    private static bool LeadsBack(FolderEntry link, string top)
    {
        var target = DiskPath.Real(link.Path)!;
        for (var above = DiskPath.Parent(link.Path); link.IsFolder && above.Length >= top.Length; above = DiskPath.Parent(above))
        {
            if (DiskPath.IsWithin(target, DiskPath.Real(above)!))
                return true;
        }
        return false;
    }

    private string? Find(string folder, string path, bool wantFolder, Location at)
    {
        var full = DiskPath.Combine(folder, path);
        var current = Path.TrimEndingDirectorySeparator(folder);
        while (!DiskPath.IsWithin(current, full))
            current = Path.GetDirectoryName(current) ?? Path.GetPathRoot(full)!;
        var segments = full[current.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        for (var i = 0; i < segments.Length; i++)
        {
            var named = Named(current, segments[i]);
            var isFolder = wantFolder || i < segments.Length - 1;
            var matches = named.Where(entry => entry.IsFolder == isFolder).ToList();
            if (matches.Count == 0)
                return null;
            var exact = matches.Find(entry => entry.Name == segments[i]);
            if (exact is null && matches.Count > 1)
                diagnostics.Add(Problems.AmbiguousName(at.File is null ? new(current) : at, path, matches.Select(entry => entry.Name)));
            current = (exact ?? matches[0]).Path;
        }
        return segments.Length > 0 || wantFolder ? current : null;
    }

    private FolderListing Listing(string folder) => _folders.GetOrAdd(folder, path => FolderListing.Read(path, diagnostics));
}

internal sealed record FileDigest(string Hash, long Length);
