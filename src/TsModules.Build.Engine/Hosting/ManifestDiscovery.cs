namespace TsModules.Build.Engine.Hosting;

/// <summary>
/// A project's manifests as they are now. MSBuild's glob ran before the build's steps did, knows only some spellings of
/// <c>modules</c>, and does not run again under the development server, so the default manifests are looked for afresh.
/// </summary>
internal static class ManifestDiscovery
{
    public static IReadOnlyList<string> Find(RequestFile request, InputFiles files, DiagnosticBag diagnostics)
    {
        var items = request.PathsOf(Protocol.Manifest).ToHashSet(DiskPath.Comparer);
        var globbed = request.PathsOf(Protocol.DefaultManifest).ToHashSet(DiskPath.Comparer);
        var manifests = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var item in items)
        {
            if (files.FindFile(request.Directory, item, new(request.ProjectFile)) is { } found)
                manifests.Add(found);
            else if (!globbed.Contains(item))
                diagnostics.Add(Problems.MissingManifestItem(request.ProjectFile, DiskPath.Relative(request.Directory, item)));
        }

        void Visit(string folder, int depth)
        {
            foreach (var entry in files.List(folder))
            {
                if (!entry.IsFolder && IsNamed(entry, "module.json") && !globbed.Contains(entry.Path))
                    manifests.Add(entry.Path);
                else if (entry is { IsFolder: true, LinkTarget: null } && !entry.Name.StartsWith('.') && !IsNamed(entry, "node_modules") && depth < Limits.FolderDepth && !DiskPath.Comparer.Equals(entry.Path, request.OutputDirectory))
                    Visit(entry.Path, depth + 1);
            }
        }

        if (files.FindFolder(request.Directory, "modules", new(request.ProjectFile)) is { } modules)
            Visit(modules, 0);
        return [.. manifests];
    }

    private static bool IsNamed(FolderEntry entry, string name) => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
