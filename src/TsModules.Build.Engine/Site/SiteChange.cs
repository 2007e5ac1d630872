namespace TsModules.Build.Engine.Site;

/// <summary>
/// Carries out a plan: stages every new file, writes the journal, then only renames. A failure is undone. After a kill,
/// the journal tells the next build what is ours.
/// </summary>
internal sealed class SiteChange(SiteTree tree, SiteDisk disk)
{
    private readonly Stack<Action> _undo = new();
    private readonly string _staging = tree.FullPath(SiteRecord.Staging);
    private int _names;

    public void Apply(SitePlan plan, Action finish, bool wasInterrupted, CancellationToken cancellation)
    {
        var rootExisted = Directory.Exists(tree.FullPath(""));
        try
        {
            disk.CreateFolder(_staging);
            ClearStaging(keepJournal: true);
            var writes = plan.Writes.Select(write => (write.File, write.Replaces, Staged: NewName())).ToList();
            foreach (var (file, _, staged) in writes)
            {
                cancellation.ThrowIfCancellationRequested();
                disk.Stage(file, staged, tree.FullPath(file.Path.Value));
            }
            disk.WriteAtomically(tree.FullPath(SiteRecord.Journal), plan.Journal);

            plan.Obstacles.ForEach(place => Remove(place.Path, place.Kind));
            plan.Respellings.ForEach(change => Move(tree.FullPath(change.From), tree.FullPath(change.To)));
            writes.ForEach(write => Put(write.Staged, write.File.Path.Value, write.Replaces));
            foreach (var file in plan.StaleFiles)
                Remove(file, PlaceKind.File);
            foreach (var folder in plan.StaleFolders)
                Remove(folder, PlaceKind.Folder);
            finish();
        }
        catch (Exception exception) when (exception is SiteDiskException or SourceChangedException or OperationCanceledException)
        {
            Undo(keepJournal: wasInterrupted, rootExisted);
            throw;
        }
        try
        {
            ClearStaging(keepJournal: false);
            disk.DeleteFolderIfEmpty(_staging);
        }
        catch (SiteDiskException)
        {
            // The new site is whole, and a server may still hold a replaced file open. The next change clears up.
        }
    }

    /// <summary>Deletes the staged files and backups, and then the journal.</summary>
    public void ClearStaging(bool keepJournal)
    {
        var entries = FolderListing.Read(_staging, new DiagnosticBag()).Entries;
        foreach (var entry in entries.Where(entry => !entry.IsFolder && (entry.Name.All(char.IsAsciiDigit) || entry.Name == "journal.new")))
            disk.DeleteFile(entry.Path);
        if (!keepJournal && entries.Count > 0)
            disk.DeleteFile(tree.FullPath(SiteRecord.Journal));
    }

    private void Undo(bool keepJournal, bool rootExisted)
    {
        try
        {
            while (_undo.TryPop(out var undo))
                undo();
            ClearStaging(keepJournal);
            disk.DeleteFolderIfEmpty(_staging);
            if (!rootExisted)
                disk.DeleteFolderIfEmpty(tree.FullPath(""));
        }
        catch (SiteDiskException)
        {
            // The first failure is the one to report, and the journal that stays lets the next build recover.
        }
    }

    private void Put(string staged, string path, bool replaces)
    {
        var target = tree.FullPath(path);
        if (replaces)
        {
            var backup = NewName();
            disk.Replace(staged, target, backup);
            _undo.Push(() => disk.Replace(backup, target));
            return;
        }
        foreach (var folder in SiteTree.FoldersOf(path).Select(tree.FullPath).TakeWhile(folder => !Directory.Exists(folder)).Reverse())
        {
            disk.CreateFolder(folder);
            _undo.Push(() => disk.DeleteFolderIfEmpty(folder));
        }
        Move(staged, target);
    }

    private void Remove(string path, PlaceKind kind)
    {
        var entry = tree.FullPath(path);
        if (kind == PlaceKind.File)
        {
            var aside = NewName();
            disk.MoveAside(entry, aside);
            _undo.Push(() => disk.Move(aside, entry));
            return;
        }
        disk.DeleteFolderIfEmpty(entry);
        _undo.Push(() => disk.CreateFolder(entry));
    }

    private void Move(string from, string to)
    {
        disk.Move(from, to);
        _undo.Push(() => disk.Move(to, from));
    }

    private string NewName() => Path.Join(_staging, $"{_names++}");
}
