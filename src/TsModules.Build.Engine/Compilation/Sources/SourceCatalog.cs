using System.Collections.Concurrent;
using TsModules.Build.Engine.Compilation.Syntax;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>Reads each source once, and settles which module it belongs to.</summary>
internal sealed class SourceCatalog(ModuleGraph graph, BuildContext context)
{
    /// <summary>The folder, in its module, of a file that lies outside every module.</summary>
    public const string Outside = "_/";

    private readonly ConcurrentDictionary<string, SourceFile?> _files = new(StringComparer.Ordinal);

    public static SourceKind? KindOf(string file) => Path.GetExtension(file).ToUpperInvariant() switch
    {
        ".TS" => file.EndsWith(".d.ts", StringComparison.OrdinalIgnoreCase) ? SourceKind.Typings : SourceKind.TypeScript,
        ".TSX" => SourceKind.TypeScript,
        ".JS" => SourceKind.JavaScript,
        _ => null,
    };

    public static string Stem(string path) => path[..^(KindOf(path) == SourceKind.Typings ? ".d.ts" : Path.GetExtension(path)).Length];

    /// <summary>The script that a path names with or without its extension. TypeScript wins, because a .js or .d.ts beside it is stale output.</summary>
    public string? FindScript(string folder, string path, Location at)
    {
        string[] spellings = KindOf(path) switch
        {
            SourceKind.JavaScript => [Stem(path) + ".ts", Stem(path) + ".tsx", path, path + ".ts", path + ".js"],
            SourceKind.Typings => [Stem(path) + ".ts", Stem(path) + ".tsx", path],
            null => [path + ".ts", path + ".tsx", path + ".js"],
            _ => [path],
        };
        return spellings.Select(name => context.Files.FindFile(folder, name, at)).FirstOrDefault(file => file is not null);
    }

    /// <summary>The scripts and typings below a folder, but not those of another module in it.</summary>
    public IEnumerable<string> Below(string folder, Module module) =>
        context.Files.Walk(folder, module.Project.PackageRoot ?? module.Root, entry => !PublishRules.IsIgnored(entry) && (entry.IsFolder
            ? (graph.Owning(entry.Path) ?? module) == module && !(DiskPath.Parent(entry.Path) == module.Project.Directory && entry.Name is "bin" or "obj")
            : KindOf(entry.Name) is not null && !PublishRules.IsStaleOutput(KindOf(entry.Name) == SourceKind.Typings ? Stem(entry.Path) + ".js" : entry.Path, context.Files)));

    /// <summary>Null, with a diagnostic, when the file cannot be read or is not <paramref name="from"/>'s to use.</summary>
    /// <param name="from">The module that names it, which adopts a script that lies outside every module.</param>
    /// <param name="at">Where it is named; the default for a file that a walk has found.</param>
    public SourceFile? Get(string file, Module from, Location at) => _files.GetOrAdd(file, _ => Read(file, from, at));

    private SourceFile? Read(string file, Module from, Location at)
    {
        var kind = KindOf(file)!.Value;
        var module = graph.Owning(file);
        if (at.File is not null && !(module ?? from).Project.MayRead(file))
            return Refuse(Problems.OutsideProject(at, Path.GetFileName(file)));
        if (context.Files.ReadText(file) is not { } text)
            return null;
        var allowJsx = file.EndsWith('x') || file.EndsWith('X');
        var outline = context.Cache.GetOrAdd(ContentHash.Of("outline", text.Hash, allowJsx ? "x" : ""), () => OutlineReader.Read(text.Text, allowJsx), OutlineFormat.Write, OutlineFormat.Read);
        if (outline.TooDeepAt is { } offset)
            return Refuse(Problems.ScriptNestedTooDeeply(text.At(offset)));
        if (module is null && (kind == SourceKind.Typings || !outline.HasCode))
            return new(text, outline, kind, null, Stem(Path.GetFileName(file)));

        // A link that the walk of a module's folder refused must not come back through a name.
        if (at.File is not null && !InputFiles.StaysWithin(module is null ? from.Root : module.Project.PackageRoot ?? module.Root, file))
            return Refuse(Problems.OutsideProject(at, Path.GetFileName(file)));
        var name = Stem(module is null ? Outside + DiskPath.Relative(from.Root, file) : DiskPath.Relative(module.Directory, file));
        return SitePath.TryParse(name + ".js")?.Value == name + ".js" ? new(text, outline, kind, module ?? from, name) : Refuse(Problems.UnpublishableName(file));
    }

    private SourceFile? Refuse(Diagnostic problem)
    {
        context.Diagnostics.Add(problem);
        return null;
    }
}
