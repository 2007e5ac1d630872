using System.Text.Json;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Configuration;

internal sealed class TsConfigReader(NodePackages packages, BuildContext context)
{
    private readonly Dictionary<string, TsConfig> _read = [];

    /// <summary>The nearest tsconfig.json from the module's folder up to its project's.</summary>
    public TsConfig For(Module module) =>
        Read([.. FoldersOf(module).Select(folder => context.Files.FindFile(folder, "tsconfig.json")).OfType<string>()], module.Project);

    /// <summary>Where its tsconfig.json may be, nearest first.</summary>
    public static IEnumerable<string> FoldersOf(Module module)
    {
        for (var folder = module.Directory; folder != module.Project.Directory && DiskPath.IsWithin(module.Root, folder); folder = DiskPath.Parent(folder))
            yield return folder;
        yield return module.Project.Directory;
    }

    private TsConfig Read(string[] files, ProjectInput project)
    {
        if (files is not [var file, .. var above])
            return TsConfig.None;
        if (_read.TryGetValue(file, out var config))
            return config;
        var root = Parse(file);
        config = EditorMarks.Inherits(root) ? Read(above, project) : TsConfig.None;

        // Lists that are inherited stay those of the folder above, and so do not become the module's own.
        var folder = root?["files"] is null && root?["include"] is null ? config.Folder : null;
        return _read[file] = Merge(config with { Folder = folder ?? DiskPath.Parent(file) }, [file], project);
    }

    private JsonItem? Parse(string file) =>
        context.Files.ReadText(file) is { } text && !string.IsNullOrWhiteSpace(JsonText.BlankComments(text.Text)) ? JsonItem.Parse(text, context.Diagnostics) : null;

    /// <summary>Lays the last file of <paramref name="chain"/>, after what it extends, over <paramref name="config"/>.</summary>
    private TsConfig Merge(TsConfig config, List<string> chain, ProjectInput project)
    {
        var folder = DiskPath.Parent(chain[^1]);
        if (Parse(chain[^1]) is not { } root)
            return config;
        Expect(root, JsonValueKind.Object, "A tsconfig.json");
        foreach (var parent in root["extends"] is { AsString: not null } single ? (EditorMarks.IsOurs(single.Text) ? [] : [single]) : Texts(root["extends"], "extends") ?? [])
        {
            var file = Extended(folder, parent, project);
            if (file is null || chain.Contains(file) || chain.Count > Limits.JsonDepth)
                context.Diagnostics.Add(file is null ? Problems.ExtendsNothing(parent.Location, parent.Text) : Problems.ExtendsItself(parent.Location, parent.Text));
            else
                config = Merge(config, [.. chain, file], project);
        }

        string Expand(JsonItem path) => path.Text.Replace("${configDir}", config.Folder, StringComparison.Ordinal);
        var own = Expect(root["compilerOptions"], JsonValueKind.Object, "'compilerOptions'");
        var options = new Dictionary<string, JsonMember>(config.Options, StringComparer.OrdinalIgnoreCase);
        foreach (var option in own?.Members ?? [])
        {
            options.Remove(option.Name);
            if (option.Value.Kind != JsonValueKind.Null)
                options.Add(option.Name, option);
        }
        return config with
        {
            Options = options,
            Files = Texts(root["files"], "files")?.Select(file => new Entry(DiskPath.Combine(folder, Expand(file)), file.Location)).ToList() ?? config.Files,
            Include = Texts(root["include"], "include")?.Select(glob => new FilePattern(folder, Expand(glob))).ToList() ?? config.Include,
            Exclude = Texts(root["exclude"], "exclude")?.Select(glob => new FilePattern(folder, Expand(glob))).ToList() ?? config.Exclude,
            BaseUrl = own?["baseUrl"] is { AsString: not null } baseUrl ? DiskPath.Combine(folder, baseUrl.Text.Length == 0 ? "." : Expand(baseUrl)) : config.BaseUrl,
            TypeRoots = Texts(own?["typeRoots"], "typeRoots")?.Select(path => DiskPath.Combine(folder, Expand(path))).ToList() ?? config.TypeRoots,
            PathsFolder = Expect(own?["paths"], JsonValueKind.Object, "'paths'") is null ? config.PathsFolder : folder,
        };
    }

    private string? Extended(string folder, JsonItem entry, ProjectInput project)
    {
        var (start, path) = (folder, entry.Text);
        if (!path.StartsWith('.') && !Path.IsPathRooted(path) && packages.Find(path, folder, project) is { } package)
            (start, path) = (package.Folder, package.Subpath.Length > 0 ? package.Subpath : package.Json?["tsconfig"]?.AsString ?? "tsconfig.json");
        var file = new[] { path, path + ".json", path + "/tsconfig.json" }.Select(name => context.Files.FindFile(start, name, entry.Location)).FirstOrDefault(found => found is not null);
        return file is not null && project.MayRead(file) ? file : null;
    }

    private List<JsonItem>? Texts(JsonItem? item, string key) =>
        Expect(item, JsonValueKind.Array, $"'{key}'")?.Items.Where(entry => Expect(entry, JsonValueKind.String, $"Each entry of '{key}'") is { Text.Length: > 0 } && !EditorMarks.IsOurs(entry.Text)).ToList();

    private JsonItem? Expect(JsonItem? item, JsonValueKind kind, string what)
    {
        if (item is not null && item.Kind != kind && item.Kind != JsonValueKind.Null)
            context.Diagnostics.Add(Problems.WrongValue(item.Location, what, kind switch { JsonValueKind.Object => "an object, in { }", JsonValueKind.Array => "a list, in [ ]", _ => "a text in double quotes" }));
        return item?.Kind == kind ? item : null;
    }
}
