using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>A file that a style sheet is or names, and its place in the site.</summary>
/// <param name="Copy">The site's own copy, if it is a static file.</param>
internal sealed record StyleFile(string File, SitePath Path, ProjectInput Project, SiteFile? Copy = null);

/// <summary>Finds the files that style sheets name, and decides which of them may be published. One serves all modules, on any thread.</summary>
internal sealed class StyleSources(ProjectGraph projects, IReadOnlyList<ModuleFolder> modules, IReadOnlyDictionary<SitePath, StaticFile> staticFiles)
{
    /// <summary>Many hosts and ignore files drop a folder named <c>node_modules</c>.</summary>
    private const string PackagesInSite = "npm/";

    private static readonly HashSet<string> MediaExtensions = new(
        ".png .apng .jpg .jpeg .jfif .gif .webp .avif .jxl .svg .svgz .bmp .ico .cur .ani .woff .woff2 .ttf .ttc .otf .eot".Split(' '), StringComparer.OrdinalIgnoreCase);

    private ILookup<string, StaticFile> StaticByOrigin => field ??= staticFiles.Values.ToLookup(entry => entry.File.Origin, DiskPath.Comparer);

    /// <summary>
    /// The file at a path from <paramref name="sheet"/>: first where a browser would look, in the site that all projects
    /// make together, and then on the disk.
    /// </summary>
    /// <param name="isRefused">Whether the file exists, but may not be published.</param>
    public StyleFile? Find(StyleFile sheet, string path, bool isImport, InputFiles files, Location at, out bool isRefused)
    {
        isRefused = false;
        var place = SitePath.TryParse(sheet.Path.Folder + path);
        if (place is not null && staticFiles.TryGetValue(place, out var entry))
            return Of(entry);
        var holder = modules.Where(module => place?.Value.StartsWith(module.SiteFolder, StringComparison.OrdinalIgnoreCase) == true).MaxBy(module => module.SiteFolder.Length);
        if (holder is not null && files.FindFile(holder.Directory, place!.Value[holder.SiteFolder.Length..], at) is { } inModule)
            return Place(inModule, holder.Project, isImport, out isRefused);
        var file = files.FindFile(DiskPath.Parent(sheet.File), path, at) ?? (isImport ? InPackages(sheet, path.TrimStart('~'), files, at) : null);
        return file is null ? null : Place(file, sheet.Project, isImport, out isRefused);
    }

    /// <summary>Where a file that <paramref name="asker"/> names goes in the site.</summary>
    public StyleFile? Place(string file, ProjectInput asker, bool isSheet, out bool isRefused)
    {
        isRefused = false;
        if (StaticByOrigin[file].FirstOrDefault() is { } copied)
            return Of(copied);
        var placed = Locate(file, asker, isSheet);
        isRefused = placed is null;
        return placed is not null && staticFiles.TryGetValue(placed.Path, out var winner) && projects.Overrides(winner.Project, placed.Project) ? Of(winner) : placed;
    }

    private static StyleFile Of(StaticFile entry) => new(entry.File.Origin, entry.File.Path, entry.Project, entry.File);

    private static string? InPackages(StyleFile sheet, string path, InputFiles files, Location at)
    {
        for (var folder = DiskPath.Parent(sheet.File); !path.StartsWith('.') && folder != DiskPath.Parent(folder); folder = DiskPath.Parent(folder))
        {
            if (files.FindFile(folder, $"{PublishRules.PackagesFolder}/{path}", at) is { } file)
                return file;
        }
        return null;
    }

    private static string? PathInPackages(string file)
    {
        var marker = $"{Path.DirectorySeparatorChar}{PublishRules.PackagesFolder}{Path.DirectorySeparatorChar}";
        return file.LastIndexOf(marker, StringComparison.Ordinal) is >= 0 and var at ? file[(at + marker.Length)..] : null;
    }

    /// <summary>The name and what it links to must both be harmless, so that no sheet can publish settings or secrets.</summary>
    private StyleFile? Locate(string file, ProjectInput asker, bool isSheet)
    {
        bool IsHarmless(string name) => isSheet ? name.EndsWith(".css", StringComparison.OrdinalIgnoreCase) : MediaExtensions.Contains(Path.GetExtension(name));
        if (DiskPath.Real(file) is not { } real || !IsHarmless(file) || !IsHarmless(real) || (asker.PackageRoot is { } package && !InputFiles.StaysWithin(package, file)))
            return null;
        var module = modules.Where(module => DiskPath.IsWithin(module.Directory, file)).MaxBy(module => module.Directory.Length);
        var project = module?.Project ?? projects.All.Where(project => DiskPath.IsWithin(project.Directory, file)).MaxBy(project => project.Directory.Length);
        var home = module?.Directory ?? project?.Directory;
        var path = home is null ? null : DiskPath.Relative(home, file);
        if (PathInPackages(path is null ? file : Path.DirectorySeparatorChar + path.Replace('/', Path.DirectorySeparatorChar)) is { } packaged)
            path = PackagesInSite + packaged;
        else if (home is null || !InputFiles.StaysWithin(PublishRules.ReadableRoot(project!, home), file))
            return null;
        else if (module is null && path!.StartsWith(PublishRules.PublicFolder + "/", StringComparison.OrdinalIgnoreCase))
            path = path[(PublishRules.PublicFolder.Length + 1)..];
        else
            path = module?.SiteFolder + path;
        return SitePath.TryParse(path) is { } place && !$"/{place}".Contains("/.", StringComparison.Ordinal) ? new(file, place, project ?? asker) : null;
    }
}
