using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Compilation.Sources;

/// <summary>Applies a module's <c>scripts</c> and <c>main</c>, and the file lists of its tsconfig.json.</summary>
internal sealed class ScriptSelection(ModuleSources sources, SourceCatalog catalog, ModuleGraph graph, BuildContext context)
{
    private static readonly string[] MainNames = ["main", "index"];

    private Module Module => sources.Module;

    /// <summary>The scripts and typings of the module's folder, without libraries, excluded files and an earlier tool's output.</summary>
    public IEnumerable<string> InFolder(HashSet<string> libraryFiles)
    {
        var outFile = (sources.Config["outFile"] ?? sources.Config["out"])?.AsString is { } path ? SourceCatalog.Stem(DiskPath.Combine(sources.Config.Folder!, path)) : null;
        var outDir = sources.Config["outDir"]?.AsString is { } folder ? DiskPath.Combine(sources.Config.Folder!, folder) : null;
        if (outDir is not null && DiskPath.IsWithin(outDir, Module.Directory))
            outDir = null;
        var files = catalog.Below(Module.Directory, Module).ToList();
        bool IsNamed(string file, string name) => file.AsSpan(Module.Directory.Length + 1).Equals(name, StringComparison.OrdinalIgnoreCase);
        var hasOldBundle = files.Exists(file => IsNamed(file, "module.min.js"));
        bool IsOldOutput(string file) => (outDir is not null && DiskPath.IsWithin(outDir, file))
            || (outFile is not null && SourceCatalog.KindOf(file) != SourceKind.TypeScript && (SourceCatalog.Stem(file).Equals(outFile, StringComparison.OrdinalIgnoreCase) || file.Equals(outFile + ".min.js", StringComparison.OrdinalIgnoreCase)))
            || (hasOldBundle && (IsNamed(file, "module.js") || IsNamed(file, "module.min.js")));
        return files.Where(file => !sources.Config.Excludes(file) && !libraryFiles.Contains(file) && !IsOldOutput(file));
    }

    /// <summary>The files that the module lists, each once, in the order of the entries.</summary>
    public List<SourceFile> Listed()
    {
        if (Module.Manifest.Scripts is not { } entries)
            return [.. FromTsConfig().Distinct()];
        var named = entries.Select(entry => FilePattern.IsGlob(entry.Text) ? null : Named(entry)).ToList();
        return [.. entries.SelectMany((entry, i) => named[i] is { } file ? [file] : Matches(entry).Where(match => !sources.Named.ContainsKey(match))).Distinct()];
    }

    public SourceFile? Main()
    {
        if (Module.Manifest.Main is not { } entry)
            return MainNames.SelectMany(name => sources.InFolder.Where(file => file.Name.Equals(name, StringComparison.OrdinalIgnoreCase))).FirstOrDefault(IsExternal);
        var main = Find(entry);
        if (main is null || IsExternal(main))
            return main;
        context.Diagnostics.Add(Problems.MainIsNotExternal(entry.Location, entry.Text));
        return null;
    }

    /// <summary>The typings that a tsconfig.json lists outside the modules' folders.</summary>
    public IEnumerable<SourceFile> SharedTypings() => (sources.Config.Files ?? []).Select(entry => context.Files.FindFile(Module.Root, entry.Text))
        .Concat((sources.Config.Include ?? []).SelectMany(Included)).OfType<string>()
        .Where(file => SourceCatalog.KindOf(file) == SourceKind.Typings && graph.Owning(file) is null && !NodePackages.Holds(file))
        .Select(file => catalog.Get(file, Module, new(Module.Manifest.File))).OfType<SourceFile>();

    private bool IsExternal(SourceFile file) => file.Kind != SourceKind.Typings && (file.Outline.IsExternal
        || (file.Kind == SourceKind.JavaScript && ScriptFacts.Of(file.Text.Hash, () => file.Text.Text, context).Shape is ScriptShape.Amd or ScriptShape.CommonJs));

    /// <summary>A <c>.min.js</c> beside its readable form would run the same code twice.</summary>
    private IEnumerable<SourceFile> WithoutTwins(IEnumerable<SourceFile> files) => files.Where(file =>
        !LibraryLocator.IsMinified(file.Path) || !sources.InFolder.Exists(other => other.Kind != SourceKind.Typings && other.Name.Equals(file.Name[..^".min".Length], StringComparison.OrdinalIgnoreCase)));

    private IEnumerable<SourceFile> FromTsConfig()
    {
        var config = sources.Config;
        if (config.Folder != Module.Directory || (config.Files is null && config.Include is null))
            return WithoutTwins(sources.InFolder);
        var included = (config.Include ?? []).SelectMany(Included).Where(file => SourceCatalog.KindOf(file) != SourceKind.JavaScript || config.Flag("allowJs") == true);
        return (config.Files ?? []).Where(entry => !NodePackages.Holds(entry.Text)).Select(entry => Find(entry, mayBeElsewhere: true))
            .Concat(included.Select(file => catalog.Get(file, Module, new(Module.Manifest.File)))).OfType<SourceFile>().Where(file => (file.Module ?? Module) == Module);
    }

    private IEnumerable<string> Included(FilePattern pattern)
    {
        if (SourceCatalog.KindOf(pattern.Folder) is not null && context.Files.FindFile(Module.Root, pattern.Folder) is { } single)
            return [single];
        return DiskPath.IsWithin(Module.Root, pattern.Folder) && context.Files.FindFolder(Module.Root, pattern.Folder) is { } folder && (graph.Owning(folder) ?? Module) == Module
            ? catalog.Below(folder, Module).Where(file => pattern.Matches(file, orBelow: true) && !sources.Config.Excludes(file))
            : [];
    }

    private SourceFile? Named(Entry entry)
    {
        if (catalog.FindScript(Module.Directory, entry.Text, entry.Location) is null && context.Files.FindFolder(Module.Directory, entry.Text) is not null)
            return null;
        var file = Find(entry);
        if (file is not null && !sources.Named.TryAdd(file, entry.Location))
            context.Diagnostics.Add(Problems.ScriptListedTwice(entry.Location, entry.Text));
        return file;
    }

    private List<SourceFile> Matches(Entry entry)
    {
        var isGlob = FilePattern.IsGlob(entry.Text);
        var pattern = new FilePattern(Module.Directory, entry.Text);
        if (!isGlob && context.Files.FindFolder(Module.Directory, entry.Text) is null)
            return [];
        bool IsMatch(string file) => pattern.Matches(file, orBelow: !isGlob) || pattern.Matches(SourceCatalog.Stem(file))
            || (SourceCatalog.KindOf(file) == SourceKind.TypeScript && pattern.Matches(SourceCatalog.Stem(file) + ".js"));
        var matches = DiskPath.IsWithin(Module.Directory, pattern.Folder)
            ? sources.InFolder.FindAll(file => IsMatch(file.Path))
            : [.. Included(new(pattern.Folder, ".")).Where(IsMatch).Select(file => catalog.Get(file, Module, entry.Location)).OfType<SourceFile>()];
        if (matches.Count == 0 && entry.Text != "**/*")
            context.Diagnostics.Add(Problems.GlobMatchesNothing(entry.Location, entry.Text));
        return entry.Text.EndsWith(".min.js", StringComparison.OrdinalIgnoreCase) ? matches : [.. WithoutTwins(matches)];
    }

    private SourceFile? Find(Entry entry, bool mayBeElsewhere = false)
    {
        var shown = Path.IsPathRooted(entry.Text) ? DiskPath.Relative(Module.Directory, entry.Text) : entry.Text;
        if ((catalog.FindScript(Module.Directory, entry.Text, entry.Location) ?? context.Files.FindFile(Module.Directory, entry.Text + ".d.ts")) is not { } path)
        {
            var names = sources.InFolder.ConvertAll(file => file.Name);
            var stem = SourceCatalog.KindOf(shown) is null ? shown : SourceCatalog.Stem(shown);
            var nearest = names.Find(name => Path.GetFileName(name).Equals(Path.GetFileName(stem), StringComparison.OrdinalIgnoreCase)) ?? Spelling.Nearest(stem, names);
            context.Diagnostics.Add(Problems.UnknownScript(entry.Location, shown, nearest));
            return null;
        }
        var file = catalog.Get(path, Module, entry.Location);
        if (file?.Module is null || file.Module == Module)
            return file;
        if (!mayBeElsewhere)
            context.Diagnostics.Add(Problems.ScriptOfOtherModule(entry.Location, shown, file.Module.Name));
        return null;
    }
}
