namespace TsModules.Build.Engine.Site;

/// <summary>Collects the site's files from any thread, and reports two that need the same place.</summary>
internal sealed class SiteContent
{
    private readonly Dictionary<SitePath, SiteFile> _files = [];
    private readonly Dictionary<string, SiteFile> _firstInFolder = new(StringComparer.OrdinalIgnoreCase);
    private readonly IReadOnlyDictionary<SitePath, StaticFile> _staticFiles;
    private readonly DiagnosticBag _diagnostics;

    public SiteContent(IReadOnlyDictionary<SitePath, StaticFile> staticFiles, DiagnosticBag diagnostics)
    {
        (_staticFiles, _diagnostics) = (staticFiles, diagnostics);
        foreach (var entry in staticFiles.Values)
            Add(entry.File);
    }

    /// <summary>In the ordinal order of their paths.</summary>
    public IReadOnlyList<SiteFile> Files
    {
        get
        {
            lock (_files)
                return [.. _files.Values.OrderBy(file => file.Path)];
        }
    }

    public SiteFile? Find(SitePath path)
    {
        lock (_files)
            return _files.GetValueOrDefault(path);
    }

    /// <summary>Whether this is a copy of a file of a referenced project or package.</summary>
    public bool IsReferenced(SiteFile file) => _staticFiles.GetValueOrDefault(file.Path) is { IsReferenced: true } entry && entry.File == file;

    public void Add(SiteFile file)
    {
        lock (_files)
        {
            if (!_files.TryGetValue(file.Path, out var other))
            {
                _files.Add(file.Path, file);
                ClaimFolders(file);
            }
            else if (PublishRules.IsTemplate(file.Origin) && IsReferenced(other))
            {
                _files[file.Path] = file; // Pages are the site's own, and the referencing project wins.
            }
            else if (other.Digest != file.Digest)
            {
                var (first, second) = string.CompareOrdinal(file.Origin, other.Origin) > 0 ? (file, other) : (other, file);
                _diagnostics.Add(first.Path.Value == second.Path.Value || second.Origin.Length == 0
                    ? Problems.FilesClash(first.Origin, first.Path, second.Origin)
                    : Problems.NamesDifferInCase(first.Origin, first.Path, second.Path, second.Origin));
            }
        }
    }

    private void ClaimFolders(SiteFile file)
    {
        if (_firstInFolder.TryGetValue(file.Path.Value, out var below))
            _diagnostics.Add(Problems.FileIsAlsoFolder(file.Origin, file.Path, below.Origin, below.Path));
        foreach (var folder in SiteTree.FoldersOf(file.Path.Value))
        {
            if (folder.Length == 0 || !_firstInFolder.TryAdd(folder, file))
                return;
            if (_files.TryGetValue(SitePath.Parse(folder), out var above))
                _diagnostics.Add(Problems.FileIsAlsoFolder(above.Origin, above.Path, file.Origin, file.Path));
        }
    }
}
