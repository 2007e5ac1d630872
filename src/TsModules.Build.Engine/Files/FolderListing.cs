using System.IO.Enumeration;

namespace TsModules.Build.Engine.Files;

internal sealed record FolderEntry(string Path, string Name, bool IsFolder, string? LinkTarget);

/// <summary>The entries of one folder at one moment.</summary>
internal sealed class FolderListing
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };
    private readonly ILookup<string, FolderEntry> _byName;

    private FolderListing(List<FolderEntry> entries)
    {
        entries.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        Entries = entries;
        _byName = entries.ToLookup(entry => Fold(entry.Name), StringComparer.OrdinalIgnoreCase);
    }

    public IReadOnlyList<FolderEntry> Entries { get; }

    public string Hash => field ??= ContentHash.Of(Describe(Entries));

    public static FolderListing Read(string folder, DiagnosticBag diagnostics)
    {
        try
        {
            return new(Directory.Exists(folder) ? [.. new FileSystemEnumerable<FolderEntry>(folder, ToEntry, Everything)] : []);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            diagnostics.Add(Problems.Unreadable(folder, exception.Message));
            return new([]);
        }
    }

    public static string Describe(IEnumerable<FolderEntry> entries) =>
        string.Join('|', entries.Select(entry => entry.Name + (entry.IsFolder ? "/" : "") + (entry.LinkTarget is null ? "" : ">" + ContentHash.Of(entry.LinkTarget))));

    public IEnumerable<FolderEntry> Named(string name) => _byName[Fold(name)];

    /// <summary>macOS stores an accent apart from its letter, and a user types them as one character.</summary>
    private static string Fold(string name) =>
        System.Text.Ascii.IsValid(name) || name.Any(c => char.IsSurrogate(c) || c >= '\uFFFE') ? name : name.Normalize();

    private static FolderEntry ToEntry(ref FileSystemEntry entry) => new(
        entry.ToFullPath(),
        entry.FileName.ToString(),
        entry.IsDirectory,
        entry.Attributes.HasFlag(FileAttributes.ReparsePoint) ? entry.ToFileSystemInfo().LinkTarget : null);
}
