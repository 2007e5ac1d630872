namespace TsModules.Build.Engine.Site;

/// <summary>Refuses an output folder that overlaps the inputs, where a build would overwrite sources or publish its own output.</summary>
internal static class OutputFolder
{
    private static readonly string[] InputFolders =
        [PublishRules.ModulesFolder, PublishRules.PagesFolder, PublishRules.DataFolder, PublishRules.PublicFolder, PublishRules.PackagesFolder, .. PublishRules.StaticFolders];

    /// <summary>Whether the folder may be used.</summary>
    public static bool Check(BuildRequest request, IReadOnlyList<ModuleFolder> modules, DiagnosticBag diagnostics)
    {
        var output = Path.TrimEndingDirectorySeparator(request.OutputDirectory);
        var outputs = Forms(output);
        bool Holds(string input) => Forms(input).Any(form => outputs.Any(place => DiskPath.IsWithin(place, form)));
        bool Overlaps(string input) => Forms(input).Any(form => outputs.Any(place => DiskPath.IsWithin(place, form) || DiskPath.IsWithin(form, place)));

        var overlapped = request.Projects.Select(project => project.Directory).FirstOrDefault(Holds)
            ?? request.Projects.SelectMany(FoldersOf).Concat(modules.Select(module => module.Directory)).FirstOrDefault(Overlaps)
            ?? request.Projects.SelectMany(project => project.Assets.Select(asset => asset.File).Concat(project.Manifests)).FirstOrDefault(Holds);
        if (overlapped is not null)
            diagnostics.Add(Problems.OutputOverlapsInput(output, overlapped));
        return overlapped is null;
    }

    /// <summary>Each input folder by its usual name, since it may appear later, and as the disk spells it, since that may be a link.</summary>
    private static IEnumerable<string> FoldersOf(ProjectInput project)
    {
        var listing = FolderListing.Read(project.Directory, new DiagnosticBag());
        var folders = InputFolders.SelectMany(name => listing.Named(name).Select(entry => entry.Path).Append(Path.Join(project.Directory, name)));
        return project.PackageRoot is null ? folders : folders.Append(project.PackageRoot);
    }

    /// <summary>The path as written and with its links followed, in one letter case, because inputs are found in any.</summary>
    private static string[] Forms(string path) => [path.ToUpperInvariant(), (DiskPath.Real(path) ?? path).ToUpperInvariant()];
}
