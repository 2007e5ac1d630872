using TsModules.Build.Engine.Compilation.Running;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Compilation.Units;

/// <summary>Files of one module that are compiled together, with all that gives them types from outside the site's scripts.</summary>
internal sealed class StagedSet
{
    /// <param name="scripts">The module's own scripts, or a group of its files that stand alone.</param>
    public StagedSet(ModuleSources sources, IEnumerable<SourceFile> scripts, Func<SourceFile, StagedFile> stage, string? tslib, BuildContext context)
    {
        Sources = sources;
        Scripts = [.. scripts.Where(file => IsCompiled(file, sources, context)).Select(stage)];
        Typings = sources.Typings.ConvertAll(file => stage(file));
        if (tslib is not null)
            Paths["tslib"] = tslib;
        foreach (var file in Scripts.Concat(Typings))
        {
            foreach (var (id, target) in file.Source.Imports)
            {
                if (target.Resource is { IsJson: true } json)
                    Json[$"{Scratch.Sources}{target.CompilerId}.d.ts"] = json;
                else if (target.Source is null or { Kind: SourceKind.JavaScript } && (target.Typings is null ? target.PackageTypings : "./" + stage(target.Typings).Path) is { } typings)
                    Paths.TryAdd(file.IdOf(id), typings);
            }
        }
        var project = sources.Module.Project.Directory;
        string Portable(string file) => NodePackages.Holds(file) ? DiskPath.Relative(project, file) : file;
        TypingsKey = ContentHash.Of([
            sources.Module.Name, .. Typings.Select(file => file.Key), .. sources.PackageTypings.Select(Portable),
            .. Paths.SelectMany(path => new[] { path.Key, Portable(path.Value) }), .. Json.Select(entry => entry.Key + entry.Value.Text.Hash)]);
    }

    public ModuleSources Sources { get; }
    public List<StagedFile> Scripts { get; }
    public List<StagedFile> Typings { get; }

    /// <summary>The declaration file of each id that is no script of the site.</summary>
    public SortedDictionary<string, string> Paths { get; } = new(StringComparer.Ordinal);

    /// <summary>Imported JSON, by the place of its generated declarations.</summary>
    public SortedDictionary<string, Resource> Json { get; } = new(StringComparer.Ordinal);

    /// <summary>Identifies all but <see cref="Scripts"/>.</summary>
    public string TypingsKey { get; }

    /// <summary>JavaScript runs as it is written, unless it has ES imports or the user's options have it compiled.</summary>
    public static bool IsCompiled(SourceFile file, ModuleSources sources, BuildContext context) => file.Kind == SourceKind.TypeScript || file.Outline.IsExternal
        || ((sources.Config.Flag("allowJs") ?? sources.Config.Flag("checkJs")) == true && !LibraryLocator.IsMinified(file.Path)
            && ScriptFacts.Of(file.Text.Hash, () => file.Text.Text, context).Shape == ScriptShape.Global);

    public void WriteTypings(Scratch scratch)
    {
        foreach (var file in Typings)
            scratch.Write(file.Path, () => file.Text);
        foreach (var (path, json) in Json)
            scratch.Write(path, () => GeneratedTypings.OfJson(JsonItem.Parse(json.Text, new DiagnosticBag())));
    }
}
