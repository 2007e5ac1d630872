using System.Collections.Concurrent;

namespace TsModules.Build.Engine.Libraries;

/// <param name="Subpath">What the id has after the package's name, or empty.</param>
internal sealed record NodePackage(string Name, string Folder, string Subpath, JsonItem? Json);

/// <summary>Finds packages in the <c>node_modules</c> folders at and above a folder.</summary>
internal sealed class NodePackages(BuildContext context)
{
    private readonly ConcurrentDictionary<(string Name, string Folder), NodePackage?> _found = new();

    public static bool Holds(string file) => file.Contains($"{Path.DirectorySeparatorChar}node_modules{Path.DirectorySeparatorChar}", StringComparison.OrdinalIgnoreCase);

    /// <summary>For a file that <see cref="Holds"/>: its path from the innermost <c>node_modules</c>.</summary>
    public static string PathInside(string file) => file.Replace('\\', '/').Split("/node_modules/")[^1];

    public NodePackage? Find(string id, string folder, ProjectInput project)
    {
        var parts = id.Split('/');
        var count = id.StartsWith('@') ? 2 : 1;
        if (parts.Length < count || SitePath.TryParse(id)?.Value != id)
            return null;
        var package = _found.GetOrAdd((string.Join('/', parts[..count]), folder), key => Search(key.Name, folder, project));
        return package is null ? null : package with { Subpath = string.Join('/', parts[count..]) };
    }

    /// <summary>The names of the packages that a project can use.</summary>
    public IEnumerable<string> Installed(ProjectInput project) =>
        Upwards(project.Directory, project).Select(folder => context.Files.FindFolder(folder, "node_modules")).OfType<string>().SelectMany(context.Files.List)
            .Where(entry => entry.IsFolder && entry.Name[0] != '.' && entry.Name != "@types")
            .SelectMany(entry => entry.Name[0] == '@' ? context.Files.List(entry.Path).Select(inner => $"{entry.Name}/{inner.Name}") : [entry.Name]);

    /// <summary>The declaration file of a package, from the package itself or from <c>@types</c>.</summary>
    public string? Typings(string id, string folder, ProjectInput project) =>
        new[] { id, "@types/" + (id.StartsWith('@') && id.Split('/', 2) is [var scope, var rest] ? $"{scope[1..]}__{rest}" : id) }
            .Select(name => Find(name, folder, project)).OfType<NodePackage>().Select(Typings).FirstOrDefault(file => file is not null && project.MayRead(file));

    /// <summary>The files that <c>exports</c> gives for the package's subpath under these conditions, best first.</summary>
    public static IEnumerable<string> Exported(NodePackage package, params string[] conditions)
    {
        IEnumerable<string> Choose(JsonItem? item) => item?.AsString is { } file ? [file]
            : (item?.Items ?? []).Concat(conditions.Select(condition => item?[condition])).Where(next => next is not null).SelectMany(Choose);

        var exports = package.Json?["exports"];
        return Choose(package.Subpath.Length == 0 ? exports?["."] ?? exports : exports?["./" + package.Subpath]);
    }

    private static IEnumerable<string> Upwards(string start, ProjectInput project)
    {
        for (var folder = start; folder is not null && (project.PackageRoot is null || DiskPath.IsWithin(project.PackageRoot, folder)); folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    private string? Typings(NodePackage package)
    {
        string?[] named = package.Subpath.Length > 0 ? [] : [package.Json?["types"]?.AsString, package.Json?["typings"]?.AsString];
        string?[] implied = package.Subpath.Length > 0 ? [package.Subpath] : [package.Json?["main"]?.AsString, "index"];
        return named.Concat(Exported(package, "types", "require", "default", "import")).Concat(implied).OfType<string>()
            .SelectMany(path => new[] { path, path + ".d.ts", Path.ChangeExtension(path, ".d.ts"), path + "/index.d.ts" })
            .Where(path => path.EndsWith(".d.ts", StringComparison.Ordinal) || path.EndsWith(".d.mts", StringComparison.Ordinal) || path.EndsWith(".d.cts", StringComparison.Ordinal))
            .Select(path => context.Files.FindFile(package.Folder, path)).FirstOrDefault(file => file is not null);
    }

    private NodePackage? Search(string name, string start, ProjectInput project)
    {
        foreach (var folder in Upwards(start, project))
        {
            if (context.Files.FindFolder(folder, "node_modules/" + name) is not { } found)
                continue;
            var text = context.Files.FindFile(found, "package.json") is { } file ? context.Files.ReadText(file) : null;
            return new(name, found, "", text is null ? null : JsonItem.Parse(text, context.Diagnostics));
        }
        return null;
    }
}
