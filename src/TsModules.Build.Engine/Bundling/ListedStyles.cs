using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>Applies a manifest's <c>styles</c>.</summary>
internal sealed class ListedStyles(Module module, ModuleGraph graph, IReadOnlyDictionary<SitePath, StaticFile> staticFiles, BuildContext context)
{
    /// <summary>A sheet that is named keeps that place, even if a glob before it matches it too.</summary>
    public List<string> Find()
    {
        var entries = module.Manifest.Styles;
        var named = entries.Select(entry => FilePattern.IsGlob(entry.Text) ? null : Named(entry)).ToList();
        return [.. entries.SelectMany((entry, i) => named[i] is { } file ? [file] : FilePattern.IsGlob(entry.Text) ? Matches(entry).Except(named).OfType<string>() : []).Distinct()];
    }

    private static bool IsCss(string name) => name.EndsWith(".css", StringComparison.OrdinalIgnoreCase);

    private List<string> Below(string folder) => [.. context.Files.Walk(folder, module.Project.PackageRoot ?? module.Root, entry =>
        !PublishRules.IsIgnored(entry) && (entry.IsFolder ? (graph.Owning(entry.Path) ?? module) == module : IsCss(entry.Name)))];

    /// <summary>From the manifest's folder; failing that, as a site path or in a package.</summary>
    private string? Named(Entry entry)
    {
        var name = IsCss(entry.Text) ? entry.Text : entry.Text + ".css";
        var file = context.Files.FindFile(module.Directory, name, entry.Location)
            ?? new[] { module.SiteFolder + name, name.TrimStart('~', '/') }.Select(SitePath.TryParse).OfType<SitePath>().Select(staticFiles.GetValueOrDefault).OfType<StaticFile>().FirstOrDefault()?.File.Origin
            ?? InPackage(name.TrimStart('~'), entry.Location);
        if (file is null)
            context.Diagnostics.Add(Problems.UnknownStyleSheet(entry.Location, entry.Text, Spelling.Nearest(name, Below(module.Directory).Select(sheet => DiskPath.Relative(module.Directory, sheet)))));
        return file;
    }

    private string? InPackage(string name, Location at) =>
        graph.Libraries.Locator.FindPackage(name.StartsWith("node_modules/", StringComparison.Ordinal) ? name["node_modules/".Length..] : name) is var (package, _)
            ? context.Files.FindFile(package.Folder, package.Subpath, at)
            : null;

    private List<string> Matches(Entry entry)
    {
        var pattern = new FilePattern(module.Directory, entry.Text);
        var matches = DiskPath.IsWithin(module.Root, pattern.Folder) && context.Files.FindFolder(module.Root, pattern.Folder) is { } folder ? Below(folder).FindAll(file => pattern.Matches(file)) : [];
        if (matches.Count == 0)
            context.Diagnostics.Add(Problems.GlobMatchesNothing(entry.Location, entry.Text, "style sheet"));
        return matches.FindAll(file => !file.EndsWith(".min.css", StringComparison.OrdinalIgnoreCase) || !matches.Contains(file[..^".min.css".Length] + ".css", StringComparer.OrdinalIgnoreCase));
    }
}
