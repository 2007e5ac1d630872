using TsModules.Build.Engine.Compilation.Configuration;
using TsModules.Build.Engine.Compilation.Sources;

namespace TsModules.Build.Engine.Editors;

/// <summary>The configuration that a module's tsconfig.json extends.</summary>
/// <param name="folder">Where it is written.</param>
/// <param name="own">The options of the module's own tsconfig.json, which override those here.</param>
internal sealed class GeneratedConfig(string folder, ModuleSources sources, EditorView view, JsonItem? own)
{
    private TsConfig Config => sources.Config;

    /// <summary>The module's own <c>baseUrl</c>. One that it inherits is turned into a pattern, because TypeScript 7 ignores it.</summary>
    public string? BaseUrl => own?["baseUrl"]?.AsString is null ? null : Config.BaseUrl;

    public static string Relative(string from, string path) => DiskPath.Relative(from, path) is var relative && (relative.Split('/')[0] is "." or ".." || Path.IsPathRooted(relative)) ? relative : "./" + relative;

    /// <param name="parent">The tsconfig.json that the module inherits, if it does.</param>
    /// <param name="entry">The file that leads to all typings.</param>
    public string Text(string? parent, string entry)
    {
        string Paths(IEnumerable<string> paths) => JsonText.Array(paths.Select(path => Relative(folder, path)));
        var options = CompilerOptions.ForEditors(Config, setsModule: own?["module"] is null && own?["moduleResolution"] is null).Select(option => (option.Name, option.Json)).ToList();
        var roots = view.Roots.ToList();
        options.Add(("rootDirs", roots.Count > 1 ? Paths(roots) : "null"));
        var paths = Inherited().Concat(view.Paths()).GroupBy(path => path.Id, path => Relative(BaseUrl ?? folder, path.Target));
        options.Add(("paths", Object(paths.Select(path => (path.Key, JsonText.Array(path.Distinct()))), "    ")));

        // The module's own tsconfig.json may replace either list, so each holds the entry.
        List<(string, string)> members = parent is null ? [] : [("extends", JsonText.Quote(Relative(folder, parent)))];
        members.Add(("compilerOptions", Object(options, "  ")));
        members.Add(("files", Paths([entry])));
        members.Add(("include", Paths([entry, Path.Join(sources.Module.Directory, "**", "*.ts"), Path.Join(sources.Module.Directory, "**", "*.tsx")])));
        return $"{EditorDisk.Header}{Object(members, "")}\n";
    }

    private static string Object(IEnumerable<(string Name, string Json)> members, string indent) =>
        $"{{\n{string.Join(",\n", members.Select(member => $"{indent}  {JsonText.Quote(member.Name)}: {member.Json}"))}\n{indent}}}";

    /// <summary>TypeScript does not merge <c>paths</c>, so ours repeat the user's.</summary>
    private IEnumerable<(string Id, string Target)> Inherited() =>
        Config.Paths.SelectMany(member => member.Value.Items.Select(target => (member.Name, Config.PlaceOf(target.Text))))
            .Concat(Config.BaseUrl is { } root ? [("*", Path.Join(root, "*"))] : []);
}
