using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Scripts;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>A page on <c>file://</c> may run a file but not read it, so each text that a computed <c>text!</c> id could name gets a script beside it.</summary>
internal static class ComputedTexts
{
    private static readonly HashSet<string> TextExtensions = new(".html .htm .txt .tpl .tmpl .json .svg .xml .md .csv .hbs .mustache".Split(' '), StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<SiteFile> Twins(LinkedSite site, IReadOnlyDictionary<SitePath, StaticFile> staticFiles, BuildContext context)
    {
        var patterns = site.Linkages.SelectMany(entry => entry.Value.Facts.ComputedTexts.Select(text => (Start: Start(site, entry.Key, text), text.Suffix))).Distinct().ToList();
        bool IsNamed(string path) => patterns.Exists(pattern => pattern.Start is not null && Fits(path, pattern.Start, pattern.Suffix)
            && (Path.HasExtension(pattern.Suffix) || TextExtensions.Contains(Path.GetExtension(path))));

        foreach (var file in staticFiles.Values.Select(entry => entry.File).Where(file => IsNamed(file.Path.Value)))
        {
            if (context.Files.ReadText(file.Origin) is { } text)
                yield return SiteFile.Of(file.Path.WithSuffix(".text.js"), file.Origin, StartScript.Definition("text!" + file.Path.Value, JsonText.Quote(text.Text), LinkForm.Loader));
        }
    }

    /// <summary>Only of relative ids: any other may name something that a server makes.</summary>
    public static void WarnOfUnmatched(LinkedSite site, IReadOnlyDictionary<SitePath, StaticFile> staticFiles, BuildContext context)
    {
        foreach (var (file, linkage) in site.Linkages)
        {
            foreach (var text in linkage.Facts.ComputedTexts.Where(text => ImportResolver.IsRelative(text.Prefix)))
            {
                if (Start(site, file, text) is { } start && !staticFiles.Keys.Any(path => Fits(path.Value, start, text.Suffix)))
                    context.Diagnostics.Add(Problems.NoTextMatches(site.Scripts[file].Locate(text.Offset), $"{start}*{text.Suffix}"));
            }
        }
    }

    private static bool Fits(string path, string start, string end) => path.StartsWith(start, StringComparison.Ordinal) && path.EndsWith(end, StringComparison.Ordinal);

    /// <summary>What the site paths of the texts start with.</summary>
    private static string? Start(LinkedSite site, SourceFile file, ComputedText text)
    {
        if (text.Prefix.Length == 0)
            return file.Module!.SiteFolder;
        if (ImportResolver.IsRelative(text.Prefix))
            return ImportResolver.InSite(file, text.Prefix + "_")?.Value[..^1];
        return text.Prefix.Split('/', 2) is [var name, var rest] && site.Graph.ByName(name) is { } module ? module.SiteFolder + rest : text.Prefix;
    }
}
