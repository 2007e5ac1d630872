namespace TsModules.Build.Engine.Site;

/// <summary>Makes the output folder hold the site, and changes nothing there that we did not write.</summary>
internal static class SiteWriter
{
    /// <summary>The full path of every file of the site; none, with a diagnostic, when it could not be written.</summary>
    public static IReadOnlyList<string> Write(BuildRequest request, IReadOnlyList<SiteFile> files, BuildContext context) => Write(request, files, context, new SiteDisk());

    public static IReadOnlyList<string> Write(BuildRequest request, IReadOnlyList<SiteFile> files, BuildContext context, SiteDisk disk)
    {
        if (context.Diagnostics.HasErrors)
            return [];
        var (root, ledgerPath) = (request.OutputDirectory, SiteRecord.LedgerPath(request.OutputDirectory, request.StateDirectory));
        using var turn = FolderLock.Take(root, context.Cancellation);
        var tree = new SiteTree(root, context.Diagnostics);
        var ours = new Ownership(tree, ledgerPath);
        var plan = new SitePlan(files, tree, ours, context.Diagnostics);
        if (context.Diagnostics.HasErrors)
            return [];

        void SaveLedger()
        {
            var ledger = plan.Ledger;
            if (!ledger.AsSpan().SequenceEqual(ours.LedgerBytes))
                disk.WriteAtomically(ledgerPath, ledger);
        }

        try
        {
            if (plan.ChangesNothing)
                SaveLedger();
            else
                new SiteChange(tree, disk).Apply(plan, SaveLedger, ours.WasInterrupted, context.Cancellation);
            return [.. files.Select(file => file.Path.In(root))];
        }
        catch (SiteDiskException failure)
        {
            context.Diagnostics.Add(failure.Diagnostic);
        }
        catch (SourceChangedException changed)
        {
            context.Diagnostics.Add(Problems.ChangedWhileCopied(changed.File));
        }
        return [];
    }

    /// <summary>Deletes the files that we wrote and the folders that this empties.</summary>
    public static void Clean(string outputDirectory, string stateDirectory, DiagnosticBag diagnostics) => Clean(outputDirectory, stateDirectory, diagnostics, new SiteDisk());

    public static void Clean(string outputDirectory, string stateDirectory, DiagnosticBag diagnostics, SiteDisk disk)
    {
        using var turn = FolderLock.Take(outputDirectory, CancellationToken.None);
        var (tree, ledgerPath) = (new SiteTree(outputDirectory, diagnostics), SiteRecord.LedgerPath(outputDirectory, stateDirectory));
        var ours = new Ownership(tree, ledgerPath);
        try
        {
            // Edited files stay, and the build that follows in a Rebuild must still know that it may restore them.
            if (ours.Edited.Count > 0)
                disk.WriteAtomically(ledgerPath, SiteRecord.Format(ours.Claims));

            // The records go last, so that a Clean that is interrupted can be repeated.
            string[] records = [SiteRecord.Manifest, SiteRecord.UsersFiles];
            foreach (var file in ours.Written.Except(records))
                disk.DeleteFile(tree.FullPath(file));
            foreach (var folder in ours.Folders.Where(folder => folder.Length > 0).OrderDescending(StringComparer.Ordinal))
                disk.DeleteFolderIfEmpty(tree.FullPath(folder));
            foreach (var file in records.Where(ours.Written.Contains))
                disk.DeleteFile(tree.FullPath(file));
            if (tree.Find(SiteRecord.Staging).Kind == PlaceKind.Folder)
            {
                new SiteChange(tree, disk).ClearStaging(keepJournal: false);
                disk.DeleteFolderIfEmpty(tree.FullPath(SiteRecord.Staging));
            }
            if (ours.Folders.Contains(""))
                disk.DeleteFolderIfEmpty(outputDirectory);
            if (ours.Edited.Count == 0 && ours.LedgerBytes is not null)
                disk.DeleteFile(ledgerPath);
        }
        catch (SiteDiskException failure)
        {
            diagnostics.Add(failure.Diagnostic);
        }
    }
}
