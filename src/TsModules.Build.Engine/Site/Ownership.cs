namespace TsModules.Build.Engine.Site;

/// <summary>
/// What is ours in the output folder, by the ledger in the state folder, the manifest in the site and the journal of an
/// interrupted build. Paths are as the disk spells them.
/// </summary>
internal sealed class Ownership
{
    private readonly SiteTree _tree;

    public Ownership(SiteTree tree, string ledgerPath)
    {
        _tree = tree;
        LedgerBytes = new InputFiles(new DiagnosticBag()).ReadBytes(ledgerPath);
        var ledger = SiteRecord.Parse(LedgerBytes) ?? [];
        var manifest = SiteRecord.ParseManifest(tree.Read(SiteRecord.Manifest));
        var journal = SiteRecord.Parse(tree.Read(SiteRecord.Journal));
        var usersFiles = SiteRecord.Parse(tree.Read(SiteRecord.UsersFiles));
        WasInterrupted = journal is not null;

        List<Claim> claims = [.. ledger.Concat(manifest ?? []).Concat(journal ?? []).Distinct()];
        if (usersFiles is not null)
            claims.Add(new(ClaimKind.Written, SiteRecord.UsersFiles, tree.Hash(SiteRecord.UsersFiles) ?? ""));
        UsersFiles = PathsOf(journal ?? usersFiles ?? ledger, ClaimKind.UsersFile);
        var present = claims.Where(claim => claim.Kind is ClaimKind.Written or ClaimKind.Edited)
            .Select(claim => (claim, place: tree.Find(claim.Path))).Where(pair => pair.place.IsFile && !UsersFiles.Contains(pair.place.Path))
            .Select(pair => pair.claim with { Path = pair.place.Path }).ToList();
        var hashes = Workers.Map(present, claim => tree.Hash(claim.Path));
        foreach (var claim in present.Where((claim, i) => claim.Hash == hashes[i]))
            (claim.Kind == ClaimKind.Written ? Written : Edited).Add(claim.Path);

        // A changed file is ours only while the ledger still describes this folder: the user may have emptied it and
        // put their own files in, or another configuration may have built into it since.
        if (Written.Count > 0)
        {
            var listed = manifest is null ? null : PathsOf(manifest, ClaimKind.Written);
            Edited.UnionWith(PathsOf(ledger, ClaimKind.Written).Where(path => listed?.Contains(path) != false && !UsersFiles.Contains(path) && tree.Find(path).IsFile));
        }
        Edited.ExceptWith(Written);

        Folders.UnionWith(claims.Where(claim => claim.Kind != ClaimKind.UsersFolder)
            .SelectMany(claim => claim.Kind == ClaimKind.OurFolder ? [claim.Path] : SiteTree.FoldersOf(claim.Path)).Distinct()
            .Select(tree.Find).Where(place => place.Kind == PlaceKind.Folder).Select(place => place.Path));
        Folders.ExceptWith(PathsOf(claims, ClaimKind.UsersFolder));
    }

    /// <summary>Files that still have the bytes that we wrote.</summary>
    public HashSet<string> Written { get; } = [];

    /// <summary>Files that we wrote and someone changed.</summary>
    public HashSet<string> Edited { get; } = [];

    /// <summary>The user's own files among those that the manifest lists.</summary>
    public HashSet<string> UsersFiles { get; }

    /// <summary>Folders that we made.</summary>
    public HashSet<string> Folders { get; } = [];

    public byte[]? LedgerBytes { get; }

    public bool WasInterrupted { get; }

    public IEnumerable<Claim> EditedClaims => Edited.Select(path => new Claim(ClaimKind.Edited, path, _tree.Hash(path) ?? ""));

    /// <summary>All of this as a record, for a later build that can no longer work it out.</summary>
    public IEnumerable<Claim> Claims => Written.Select(path => new Claim(ClaimKind.Written, path, _tree.Hash(path)!)).Concat(EditedClaims)
        .Concat(Folders.Select(folder => new Claim(ClaimKind.OurFolder, folder)));

    private HashSet<string> PathsOf(IEnumerable<Claim> claims, ClaimKind kind) =>
        [.. claims.Where(claim => claim.Kind == kind).Select(claim => _tree.Find(claim.Path)).Where(place => !place.IsAbove).Select(place => place.Path)];
}
