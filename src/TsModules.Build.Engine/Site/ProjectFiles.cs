namespace TsModules.Build.Engine.Site;

/// <summary>Finds the files that one project copies to the site, and their places there.</summary>
internal sealed class ProjectFiles(ProjectInput project, IReadOnlyList<ModuleFolder> modules, BuildContext context)
{
    private readonly HashSet<string> _moduleDirectories = new(modules.Select(module => module.Directory), DiskPath.Comparer);
    private readonly HashSet<string> _manifests = new(project.Manifests, DiskPath.Comparer);
    private readonly List<(SitePath Path, string File)> _found = [];

    public IReadOnlyList<(SitePath Path, string File)> Find(bool withPages)
    {
        foreach (var folder in TopFolders(PublishRules.PublicFolder))
            AddFolder(folder.Path, "", entry => !PublishRules.IsIgnored(entry) || PublishRules.IsForServer(entry));
        foreach (var folder in PublishRules.StaticFolders.SelectMany(TopFolders))
            AddFolder(folder.Path, folder.Name + "/", entry => !PublishRules.IsIgnored(entry));
        foreach (var folder in withPages ? TopFolders(PublishRules.PagesFolder) : [])
            AddFolder(folder.Path, "", entry => !PublishRules.IsIgnored(entry) && !entry.Name.StartsWith('_'));
        foreach (var module in modules.Where(module => module.Project == project))
            AddFolder(module.Directory, module.SiteFolder, entry => !PublishRules.IsIgnored(entry) && (entry.IsFolder || !PublishRules.IsBuilt(entry.Name)));
        foreach (var asset in project.Assets)
            AddAsset(asset);
        return _found;
    }

    private IEnumerable<FolderEntry> TopFolders(string name) =>
        context.Files.Named(project.Directory, name).Where(entry => entry.IsFolder && !_moduleDirectories.Contains(entry.Path));

    private void AddFolder(string folder, string siteFolder, Func<FolderEntry, bool> include)
    {
        var root = PublishRules.ReadableRoot(project, folder);
        bool IsPublished(FolderEntry entry) =>
            include(entry)
            && (entry.IsFolder
                ? !_moduleDirectories.Contains(entry.Path)
                : !PublishRules.IsSource(entry.Name) && !_manifests.Contains(entry.Path) && !PublishRules.IsStaleOutput(entry.Path, context.Files))
            && (entry.LinkTarget is null || MayFollow(entry, folder, root));

        foreach (var file in context.Files.Walk(folder, root, IsPublished))
        {
            var relative = DiskPath.Relative(folder, file);
            if (!relative.Contains('\\') && SitePath.TryParse(siteFolder + relative) is { } path)
                _found.Add((path, file));
            else
                context.Diagnostics.Add(Problems.UnpublishableName(file));
        }
    }

    /// <summary>A link must not give a harmless name to a source or a secret elsewhere in the project.</summary>
    private bool MayFollow(FolderEntry link, string folder, string root)
    {
        if (!InputFiles.StaysWithin(root, link.Path))
            return true; // The walk reports it.
        var target = DiskPath.Real(link.Path)!;
        var homes = PublishRules.StaticFolders.Append(PublishRules.PublicFolder).Append(PublishRules.PackagesFolder).SelectMany(TopFolders)
            .Select(entry => entry.Path).Concat(_moduleDirectories).Append(folder).Select(DiskPath.Real).OfType<string>();
        var isPublished = (link.IsFolder || !PublishRules.IsSource(Path.GetFileName(target))) && homes.Any(home =>
            DiskPath.IsWithin(home, target) && !target[home.Length..].Split(Path.DirectorySeparatorChar).Any(name => name != ".pnpm" && PublishRules.IsIgnored(name, isFolder: false)));
        if (!isPublished)
            context.Diagnostics.Add(Problems.LinkToUnpublished(link.Path, target));
        return isPublished;
    }

    private void AddAsset(AssetInput asset)
    {
        var file = File.Exists(asset.File) ? asset.File : context.Files.FindFile(project.Directory, asset.File) ?? asset.File;
        var target = asset.TargetPath.Trim() switch
        {
            "" when DiskPath.IsWithin(project.Directory, file) => DiskPath.Relative(project.Directory, file),
            "" => Path.GetFileName(file),
            var folder and ("." or [.., '/' or '\\']) => $"{folder}/{Path.GetFileName(file)}",
            var written => written,
        };
        if (project.PackageRoot is { } root && !InputFiles.StaysWithin(root, file))
            context.Diagnostics.Add(Problems.AssetLeavesPackage(file, project.Name));
        else if (SitePath.TryParse(target) is { } path && !SiteRecord.IsReserved(path))
            _found.Add((path, file));
        else
            context.Diagnostics.Add(Problems.InvalidTargetPath(file, asset.TargetPath.Length > 0 ? asset.TargetPath : target));
    }
}
