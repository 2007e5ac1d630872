namespace TsModules.Build.Engine.Hosting;

/// <summary>
/// What <c>dotnet pack</c> ships: the sources that the last build read for the project's own modules and static files. They
/// keep their layout below the folder that holds them all, so that their relative paths to each other still resolve.
/// </summary>
internal sealed class PackageContents(HostPaths paths, BuildRequest request)
{
    private static readonly string[] SiteOnlyFolders = ["pages", "data"];

    private ProjectInput Project => request.Site;

    public static Reply List(HostPaths paths, IReadOnlyList<Observation> read)
    {
        var diagnostics = new DiagnosticBag();
        var files = new InputFiles(diagnostics);
        if (new RequestReader(files, diagnostics).Read(paths) is not { } request)
            return new(diagnostics.ToList());
        var bookkeeping = files.Observations.Where(seen => seen.Kind == ObservationKind.Content).Select(seen => seen.Path);
        var packed = new PackageContents(paths, request).List(read.Select(seen => seen.Path).Except(bookkeeping, DiskPath.Comparer), files);
        return new(diagnostics.ToList()) { Files = packed };
    }

    private List<ReplyFile> List(IEnumerable<string> read, InputFiles files)
    {
        var assets = Project.Assets.Select(asset => asset with { File = files.FindFile(Project.Directory, asset.File) ?? asset.File }).ToList();
        var othersAssets = request.Projects.Skip(1).SelectMany(project => project.Assets).Select(asset => asset.File);
        var sources = read.Except(othersAssets, DiskPath.Comparer).Where(IsOwn).SelectMany(file => WithTwin(file, files)).Concat(Project.Manifests).Concat(assets.Select(asset => asset.File))
            .Distinct(DiskPath.Comparer).Order(StringComparer.Ordinal).ToList();
        if (sources.Count == 0)
            return [];

        var root = Project.Directory;
        foreach (var file in sources.Where(file => !IsElsewhere(file)))
        {
            while (!DiskPath.IsWithin(root, file))
                root = DiskPath.Parent(root);
        }
        var hashes = sources.ToDictionary(file => file, file => files.Measure(file)?.Hash ?? ContentHash.Of(""), DiskPath.Comparer);
        string Place(string path) => IsElsewhere(path) ? $"other/{hashes[path][..10]}/{Path.GetFileName(path)}" : "src" + Below(root, path);

        var index = PackageIndex.Write(
            Place(Project.Directory),
            Project.Manifests.Select(Place),
            assets.Select(asset => asset with { File = Place(asset.File) }),
            ContentHash.Of(sources.Select(file => Place(file) + hashes[file]).Order(StringComparer.Ordinal)));
        return [Packed(Save(index), PackageIndex.Name), .. sources.DistinctBy(Place).Select(file => Packed(file, Place(file)))];
    }

    private static string Below(string root, string path) => path.Length == root.Length ? "" : "/" + DiskPath.Relative(root, path);

    /// <summary>The target is a folder, because NuGet takes a name without an extension for one anyway.</summary>
    private ReplyFile Packed(string file, string place)
    {
        // NuGet unescapes a path when it extracts a package, but does not escape it when it packs: a%20b would become "a b".
        if (Uri.UnescapeDataString(place) != place)
        {
            place = place.Replace("%", "%25", StringComparison.Ordinal);
            var copy = DiskPath.Combine(request.StateDirectory, $"packed/{place}");
            Directory.CreateDirectory(DiskPath.Parent(copy));
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
            file = copy;
        }
        return new(file, $"{PackageIndex.Folder}/{place[..(place.LastIndexOf('/') + 1)]}");
    }

    /// <summary>A build reads a library or its minified twin, by configuration, and a consumer may want the other.</summary>
    private static IEnumerable<string> WithTwin(string file, InputFiles files)
    {
        var name = Path.GetFileName(file);
        var twin = name.EndsWith(".min.js", StringComparison.OrdinalIgnoreCase) ? name[..^7] + ".js"
            : name.EndsWith(".js", StringComparison.OrdinalIgnoreCase) ? name[..^3] + ".min.js" : null;
        return twin is not null && files.FindFile(DiskPath.Parent(file), twin) is { } found && InputFiles.StaysWithin(DiskPath.Parent(file), found) ? [file, found] : [file];
    }

    private bool IsOwn(string file)
    {
        var owner = request.Projects.Where(project => DiskPath.IsWithin(project.PackageRoot ?? project.Directory, file)).MaxBy(project => project.Directory.Length) ?? Project;
        var topFolder = DiskPath.Relative(Project.Directory, file).Split('/')[0];
        return owner == Project && !SiteOnlyFolders.Contains(topFolder, StringComparer.OrdinalIgnoreCase) && !IsCompiler(file) && !IsElsewhere(file);
    }

    private bool IsCompiler(string file) => DiskPath.IsWithin(request.CompilerPackageDirectory, file) || request.Projects.Any(project =>
        project.Compiler is { } compiler && (DiskPath.Comparer.Equals(compiler, file) || (DiskPath.IsWithin(DiskPath.Parent(compiler), file) && !DiskPath.IsWithin(DiskPath.Parent(compiler), Project.Directory))));

    /// <summary>In another package or on another drive, where the way from the project says only how this machine is set up.</summary>
    private bool IsElsewhere(string file) =>
        paths.PackageFolders.Any(folder => DiskPath.IsWithin(folder, file) && !DiskPath.IsWithin(folder, Project.Directory)) || !DiskPath.Comparer.Equals(Path.GetPathRoot(file), Path.GetPathRoot(Project.Directory));

    private string Save(string index)
    {
        var file = Path.Join(request.StateDirectory, PackageIndex.Name);
        if (!File.Exists(file) || File.ReadAllText(file) != index)
            File.WriteAllText(file, index);
        return file;
    }
}
