using System.Text.Json;

namespace TsModules.Build.Engine.Hosting;

/// <summary>A restored package that holds a packed project.</summary>
/// <param name="Dependencies">The ids of all the packages that it depends on, directly or not.</param>
internal sealed record RestoredPackage(string Id, string Folder, IReadOnlyCollection<string> Dependencies);

/// <summary>Finds packed projects in NuGet's <c>project.assets.json</c>.</summary>
internal static class RestoredPackages
{
    public static IReadOnlyList<RestoredPackage> Of(RequestFile request, InputFiles files, DiagnosticBag diagnostics)
    {
        if (request.PathOf(Protocol.Restore) is not { } file || files.FindFile(DiskPath.Parent(file), file) is null || files.ReadBytes(file) is not { } bytes || bytes.AsSpan().IndexOf(PackageIndex.Utf8Path) < 0)
            return [];
        using var assets = JsonDocument.Parse(bytes);
        var root = assets.RootElement;
        var graph = Members(Target(root, request)).ToDictionary(member => member.Name.Split('/')[0], StringComparer.OrdinalIgnoreCase);
        var packages = new List<RestoredPackage>();
        foreach (var (id, node) in graph)
        {
            if (!root.GetProperty("libraries").TryGetProperty(node.Name, out var library) || !library.TryGetProperty("files", out var contents) || !contents.EnumerateArray().Any(name => name.ValueEquals(PackageIndex.Utf8Path)))
                continue;
            var folders = Members(root, "packageFolders").Select(folder => DiskPath.Combine(folder.Name, library.GetProperty("path").GetString()!));
            if (folders.FirstOrDefault(Directory.Exists) is { } found)
                packages.Add(new(id, found, Dependencies(id, graph)));
            else
                diagnostics.Add(Problems.PackageNotRestored(request.ProjectFile, id));
        }
        return packages;
    }

    /// <summary>NuGet names a target by its alias, its short name or its moniker, depending on its version and the framework.</summary>
    private static JsonElement Target(JsonElement root, RequestFile request)
    {
        var targets = Members(root, "targets").ToList();
        var alias = request.Property("TargetFramework");
        var aliased = root.TryGetProperty("project", out var project)
            ? Members(project, "frameworks").Where(framework => framework.Value.TryGetProperty("targetAlias", out var name) && name.ValueEquals(alias)).Select(framework => framework.Name)
            : [];
        string[] names = [alias, .. aliased, request.Property("TargetFrameworkMoniker")];
        return names.SelectMany(name => targets.Where(target => target.Name.Equals(name, StringComparison.OrdinalIgnoreCase))).Concat(targets).Select(target => target.Value).FirstOrDefault();
    }

    private static HashSet<string> Dependencies(string id, Dictionary<string, JsonProperty> graph)
    {
        var reached = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var pending = new Stack<string>([id]);
        while (pending.TryPop(out var next))
        {
            foreach (var dependency in Members(graph[next].Value, "dependencies").Where(dependency => graph.ContainsKey(dependency.Name) && reached.Add(dependency.Name)))
                pending.Push(dependency.Name);
        }
        return reached;
    }

    private static List<JsonProperty> Members(JsonElement parent, string name) => parent.TryGetProperty(name, out var child) ? Members(child) : [];

    private static List<JsonProperty> Members(JsonElement element) => element.ValueKind == JsonValueKind.Object ? [.. element.EnumerateObject()] : [];
}
