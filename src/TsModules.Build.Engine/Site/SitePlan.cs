namespace TsModules.Build.Engine.Site;

/// <summary>All that must change in the output folder, worked out before anything does.</summary>
internal sealed class SitePlan
{
    private readonly SiteTree _tree;
    private readonly Ownership _ours;
    private readonly DiagnosticBag _diagnostics;
    private readonly HashSet<string> _inUse = [];
    private readonly HashSet<string> _spellings = [];
    private readonly List<Claim> _usersFiles = [];
    private readonly List<Claim> _ledger = [];
    private readonly List<(SiteFile File, bool Replaces)> _writes = [];

    public SitePlan(IReadOnlyList<SiteFile> files, SiteTree tree, Ownership ours, DiagnosticBag diagnostics)
    {
        (_tree, _ours, _diagnostics) = (tree, ours, diagnostics);
        if (tree.Find(SiteRecord.Staging).Kind is PlaceKind.File or PlaceKind.Link)
            _diagnostics.Add(Problems.WouldOverwrite(tree.FullPath(SiteRecord.Staging), SitePath.Parse(SiteRecord.Journal)));
        foreach (var file in files)
            Place(file);
        if (_usersFiles.Count > 0)
            Place(SiteFile.Of(SitePath.Parse(SiteRecord.UsersFiles), "", SiteRecord.Format(_usersFiles)));

        var folders = files.SelectMany(file => SiteTree.FoldersOf(file.Path.Value)).Distinct().ToList();
        _spellings.UnionWith(folders);
        foreach (var folder in folders)
            KeepFolder(folder);
        StaleFiles = [.. ours.Written.Where(path => !_inUse.Contains(path)).Except(Obstacles.Select(place => place.Path)).Order(StringComparer.Ordinal)];
        StaleFolders = [.. ours.Folders.Where(path => !_inUse.Contains(path)).Except(Obstacles.Select(place => place.Path)).OrderDescending(StringComparer.Ordinal)];
    }

    /// <summary>Our files where a folder must go, and our folders where a file must go, each folder after its content.</summary>
    public List<Place> Obstacles { get; } = [];

    /// <summary>On a disk that ignores letter case, our entries whose spelling changes.</summary>
    public List<(string From, string To)> Respellings { get; } = [];

    /// <summary>Each after the files that it may name: pages late, and the manifest last.</summary>
    public IReadOnlyList<(SiteFile File, bool Replaces)> Writes => [.. _writes.OrderBy(write => Rank(write.File.Path))];

    public IReadOnlyList<string> StaleFiles { get; }

    /// <summary>Innermost first. One that still holds a user's file stays.</summary>
    public IReadOnlyList<string> StaleFolders { get; }

    public bool ChangesNothing => _writes.Count + Respellings.Count + StaleFiles.Count + StaleFolders.Count == 0 && _tree.Find(SiteRecord.Staging).Kind == PlaceKind.Free;

    /// <summary>Who owns what once the plan is carried out.</summary>
    public byte[] Ledger => SiteRecord.Format(_ledger.Concat(_usersFiles));

    /// <summary>Who owns what at any moment while it is carried out.</summary>
    public byte[] Journal => SiteRecord.Format(_ledger.Concat(_usersFiles).Concat(_ours.Claims).Concat(NoLongerNeeded));

    /// <summary>Users' files that the old manifest lists, which stays until the last step.</summary>
    private IEnumerable<Claim> NoLongerNeeded => _ours.UsersFiles.Where(path => _tree.Find(path).IsFile).Select(path => new Claim(ClaimKind.UsersFile, path));

    private static int Rank(SitePath path)
    {
        var name = Path.GetExtension(path.Value) is ".gz" or ".br" ? path.Value[..^3] : path.Value;
        return name == SiteRecord.Manifest ? 3 : Path.GetExtension(name).ToUpperInvariant() switch { ".HTML" or ".HTM" => 2, ".CSS" or ".JS" => 1, _ => 0 };
    }

    private void Place(SiteFile file)
    {
        var (path, place) = (file.Path.Value, _tree.Find(file.Path.Value));
        var isOurs = _ours.Written.Contains(place.Path) || _ours.Edited.Contains(place.Path);
        var isCurrent = place.IsFile && _tree.Hash(place.Path) == file.Digest.Hash;
        _spellings.Add(path);
        if (isCurrent && !isOurs)
        {
            _usersFiles.Add(new(ClaimKind.UsersFile, path));
            return;
        }

        _ledger.Add(new(ClaimKind.Written, path, file.Digest.Hash));
        if (!isCurrent)
            _writes.Add((file, place.IsFile));
        if (place.IsFile && isOurs)
        {
            _inUse.Add(place.Path);
            Respell(place.Path, path);
        }
        else if (place.Kind != PlaceKind.Free)
        {
            Clear(place, file.Path);
        }
    }

    private void Clear(Place place, SitePath path)
    {
        List<Place> entries = place.Kind == PlaceKind.Folder ? [.. _tree.Below(place.Path), place] : [place];
        var foreign = entries.Find(entry => !(entry.Kind == PlaceKind.Folder ? _ours.Folders : _ours.Written).Contains(entry.Path));
        if (foreign is null)
            Obstacles.AddRange([.. entries.Except(Obstacles)]);
        else if (place.Kind == PlaceKind.Link)
            _diagnostics.Add(Problems.LinkInOutput(_tree.FullPath(place.Path), path.Value));
        else if (foreign.IsFile && _tree.Hash(foreign.Path) is null)
            _diagnostics.Add(Problems.CannotChangeSite(_tree.FullPath(foreign.Path), "the file cannot be read"));
        else
            _diagnostics.Add(Problems.WouldOverwrite(_tree.FullPath(foreign.Path), path));
    }

    private void KeepFolder(string folder)
    {
        if (_tree.Find(folder) is not { Kind: PlaceKind.Folder } place)
            return;
        _inUse.Add(place.Path);
        if (!_ours.Folders.Contains(place.Path))
            _ledger.Add(new(ClaimKind.UsersFolder, folder));
        else if (!_spellings.Contains(place.Path))
            Respell(place.Path, folder);
    }

    private void Respell(string from, string to)
    {
        if (Path.GetFileName(from) != Path.GetFileName(to))
            Respellings.Add((from, to));
    }
}
