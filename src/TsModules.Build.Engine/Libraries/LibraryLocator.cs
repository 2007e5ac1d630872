using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Libraries;

/// <summary>Finds a library's file: through <c>paths</c>, then as a site path, then in <c>node_modules</c>.</summary>
internal sealed class LibraryLocator(ProjectGraph projects, LibrarySettings settings, IReadOnlyDictionary<SitePath, StaticFile> staticFiles, NodePackages packages, BuildContext context)
{
    private static readonly string[] MinifiedEndings = [".min.js", "-min.js"];

    private Dictionary<string, SitePath> Published => field ??= staticFiles.Values.OrderBy(entry => entry.File.Path).DistinctBy(entry => entry.File.Origin)
        .ToDictionary(entry => entry.File.Origin, entry => entry.File.Path);

    public IEnumerable<string> SiteIds => staticFiles.Keys.Where(path => IsJs(path.Value)).Select(path => WithoutJs(path.Value));

    public IEnumerable<string> PackageNames => projects.All.SelectMany(packages.Installed).Distinct();

    public static bool IsUrl(string id) => id.StartsWith("//", StringComparison.Ordinal) || id.StartsWith("https://", StringComparison.OrdinalIgnoreCase) || id.StartsWith("http://", StringComparison.OrdinalIgnoreCase);

    public static bool IsMinified(string file) => MinifiedEndings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    public static string WithoutJs(string path) => IsJs(path) ? path[..^3] : path;

    /// <summary>The script that <c>paths</c> or the site's static files give for the id.</summary>
    public LibraryPlace? FindListed(string id)
    {
        if (settings.PlacesOf(id) is var (owner, places, _))
        {
            // A copy of our own, where the list has one, cannot be down and can carry an integrity hash.
            return places.Where(place => !IsUrl(place.Text)).Select(place => InProject(place, owner.Project) ?? InSite(place.Text)).FirstOrDefault(found => found is not null)
                ?? places.Where(place => IsUrl(place.Text)).Select(place => Remote(place.Text)).FirstOrDefault();
        }
        return IsUrl(id) ? Remote(id) : InSite(id);
    }

    /// <summary>The package that the id names, as the nearest project that has it sees it.</summary>
    public (NodePackage Package, ProjectInput Project)? FindPackage(string id, string? folder = null)
    {
        foreach (var project in projects.All)
        {
            if (packages.Find(id, folder ?? project.Directory, project) is { } package)
                return (package, project);
        }
        return null;
    }

    /// <summary>The first of the package's entry points that is a whole library in one file.</summary>
    public LibraryPlace? BrowserFile(NodePackage package, ProjectInput project)
    {
        var name = package.Name[(package.Name.LastIndexOf('/') + 1)..];
        var json = package.Json;
        string?[] named = package.Subpath.Length > 0 ? [package.Subpath] : [json?["unpkg"]?.AsString, json?["jsdelivr"]?.AsString, json?["browser"]?.AsString, Swapped(json), json?["main"]?.AsString];
        string[] usual = package.Subpath.Length > 0 ? [] : ["index", name, $"dist/{name}", $"dist/{name}.umd", $"dist/{name}.global", $"umd/{name}", $"build/{name}"];
        return named.Concat(NodePackages.Exported(package, "browser", "umd", "script", "require", "default")).OfType<string>().Select(path => (path, isNamed: true))
            .Concat(usual.Select(path => (path, isNamed: path == "index")))
            .Select(entry => (file: Script(package.Folder, entry.path, default) ?? Script(package.Folder, entry.path + "/index", default), entry.isNamed))
            .Where(entry => entry.file is not null && DiskPath.IsWithin(package.Folder, entry.file) && IsWhole(Facts(Readable(entry.file)), entry.isNamed))
            .Select(entry => At(Readable(entry.file!), project) is { } place ? place with { Package = package } : null).FirstOrDefault();
    }

    /// <summary>Whether the id names anything in the package, usable or not. A pattern in <c>exports</c> may stand for any path.</summary>
    public bool HasSubpath(NodePackage package) => package.Subpath.Length == 0
        || (Script(package.Folder, package.Subpath, default) ?? context.Files.FindFile(package.Folder, package.Subpath) ?? context.Files.FindFolder(package.Folder, package.Subpath)) is not null
        || (package.Json?["exports"]?.Members ?? []).Any(entry => entry.Name == "./" + package.Subpath || entry.Name.Contains('*'));

    /// <summary>The id of the script in the same folder that the package's subpath may be a misspelling of.</summary>
    public string? NearestId(NodePackage package)
    {
        var parent = package.Subpath[..(package.Subpath.LastIndexOf('/') + 1)];
        var folder = parent.Length == 0 ? package.Folder : context.Files.FindFolder(package.Folder, parent.TrimEnd('/'));
        var scripts = (folder is null ? [] : context.Files.List(folder)).Select(entry => entry.Name).Where(IsJs).Select(WithoutJs);
        return Spelling.Nearest(WithoutJs(package.Subpath[parent.Length..]), scripts) is { } name ? $"{package.Name}/{parent}{name}" : null;
    }

    public ScriptFacts Facts(string file) => context.Files.ReadText(file) is { } text ? ScriptFacts.Of(text.Hash, () => text.Text, context) : ScriptFacts.Plain;

    public string? MinifiedTwin(string file) => IsMinified(file) ? file
        : MinifiedEndings.Select(ending => WithoutJs(Path.GetFileName(file)) + ending).SelectMany(name => new[] { name, "min/" + name })
            .Select(name => context.Files.FindFile(DiskPath.Parent(file), name)).FirstOrDefault(twin => twin is not null && InputFiles.StaysWithin(DiskPath.Parent(file), twin));

    public string? Script(string folder, string path, Location at) =>
        Spellings(path).Select(name => context.Files.FindFile(folder, name, at)).FirstOrDefault(file => file is not null);

    /// <summary>Null when the file is not the project's to publish.</summary>
    public LibraryPlace? At(string file, ProjectInput project)
    {
        if (Published.TryGetValue(file, out var published))
            return new(file, published, project);
        var isPackaged = NodePackages.Holds(file);
        var relative = DiskPath.Relative(project.Directory, file);
        if (!project.MayRead(file) || (!isPackaged && DiskPath.IsWithin(project.Directory, file) && !InputFiles.StaysWithin(project.Directory, file)))
            return null;
        var inner = isPackaged ? NodePackages.PathInside(file) : string.Join('/', relative.Split('/').SkipWhile(part => part is ".." or "lib"));
        return SitePath.TryParse("lib/" + (IsJs(inner) ? inner : Path.ChangeExtension(inner, ".js"))) is { } path ? new(file, path, project) : null;
    }

    private static bool IsJs(string path) => path.EndsWith(".js", StringComparison.OrdinalIgnoreCase);

    private static string[] Spellings(string path) => path.EndsWith(".cjs", StringComparison.OrdinalIgnoreCase) ? [path]
        : IsJs(path) ? [path, path + ".js", path[..^3] + ".min.js"] : [path + ".js", path + ".min.js"];

    /// <summary>What the object form of <c>browser</c> puts in the place of <c>main</c>.</summary>
    private static string? Swapped(JsonItem? json) =>
        json?["browser"]?.Members.FirstOrDefault(swap => SitePath.TryParse(swap.Name)?.Equals(SitePath.TryParse(json["main"]?.AsString ?? "index.js")) == true)?.Value.AsString;

    private static bool IsWhole(ScriptFacts facts, bool isNamed) => facts.Problem is null && facts.Shape switch
    {
        ScriptShape.Native => false,
        ScriptShape.Umd => true,
        ScriptShape.Amd => isNamed,
        _ => (isNamed || facts.Shape == ScriptShape.Global) && !facts.Ids.Exists(id => id.Kind == IdKind.Required && id.Text.StartsWith('.')),
    };

    private string Readable(string file) => IsMinified(file) ? context.Files.FindFile(DiskPath.Parent(file), Path.GetFileName(file)[..^7] + ".js") ?? file : file;

    private LibraryPlace Remote(string url) => new(IsJs(url) || url.Contains('?') ? url : url + ".js", null, projects.Site);

    private LibraryPlace? InProject(Entry place, ProjectInput project)
    {
        var path = place.Text.TrimStart('~', '/');
        var file = Script(project.Directory, path, place.Location);
        if (file is null && path.StartsWith("node_modules/", StringComparison.Ordinal) && FindPackage(path["node_modules/".Length..]) is var (package, owner))
            (file, project) = (Script(package.Folder, package.Subpath, place.Location), owner);
        var isWithinReach = file is not null && (NodePackages.Holds(file) || Published.ContainsKey(file) || projects.All.Any(other => InputFiles.StaysWithin(other.PackageRoot ?? other.Directory, file)));
        return isWithinReach ? At(file!, project) : null;
    }

    private LibraryPlace? InSite(string id) => Spellings(id.TrimStart('~', '/')).Select(SitePath.TryParse).OfType<SitePath>().Select(staticFiles.GetValueOrDefault)
        .OfType<StaticFile>().Select(entry => new LibraryPlace(entry.File.Origin, entry.File.Path, entry.Project)).FirstOrDefault();
}
