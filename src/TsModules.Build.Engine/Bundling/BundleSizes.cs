using System.Globalization;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>Holds bundles to their budgets, and sums them up for the build log.</summary>
internal static class BundleSizes
{
    private const int ListedModules = 10;
    private const int NamedFiles = 3;

    public static void CheckBudgets(BundledSite site, BuildContext context)
    {
        foreach (var module in site.Graph.Modules)
        {
            if (module.Manifest.Budget is var (budget, at) && context.Options.Bundle && site.Bundles[module] is var bundle
                && bundle.NativeParts.Select(part => part.File).Append(bundle.Minified).OfType<SiteFile>().Sum(file => Compression.GzipLength(file, context.Cache)) is var size && size > budget)
            {
                var largest = bundle.Parts.Select(part => (part.Script.File.Name, Length: (long)part.Extent.End.Value - part.Extent.Start.Value))
                    .Concat(bundle.NativeParts.Select(part => (Name: part.Script?.File.Name ?? part.File.Path.Name, part.File.Digest.Length)))
                    .OrderByDescending(part => part.Length).Take(NamedFiles).Select(part => part.Name);
                context.Diagnostics.Add(Problems.OverBudget(at, module.Name, size, budget, largest));
            }
        }
    }

    public static List<string> Summary(BundledSite site, int pages, IReadOnlyList<SiteFile> files, string folder, BuildContext context)
    {
        var modules = site.Graph.Modules.Select(module => (module.Name, Files: FilesOf(site.Bundles[module]))).OrderByDescending(entry => entry.Files.Sum(file => file.Digest.Length)).ToList();
        var width = modules.Take(ListedModules).Select(entry => entry.Name.Length).DefaultIfEmpty().Max();
        string Line(string name, List<SiteFile> own) => $"  {name.PadRight(width)}  {Size(own.Sum(file => file.Digest.Length)),9}"
            + (context.Options.Bundle ? $"  {Size(own.Sum(file => Compression.GzipLength(file, context.Cache))),9} gzipped" : $"  in {Count(own.Count, "file")}");
        return [
            $"TsModules: {Count(modules.Count, "module")}, {Count(pages, "page")}, {Count(files.Count, "file")}, {Size(files.Sum(file => file.Digest.Length))} -> {folder}",
            .. modules.Take(ListedModules).Select(entry => Line(entry.Name, entry.Files)),
            .. modules.Count > ListedModules ? new[] { $"  and {Count(modules.Count - ListedModules, "smaller module")}" } : [],
        ];
    }

    private static List<SiteFile> FilesOf(Bundle bundle) => [.. bundle.Scripts.Select(script => script.File).OfType<SiteFile>(), .. bundle.NativeParts.Select(part => part.File), .. bundle.Styles.Linked];

    private static string Count(int count, string thing) => $"{count} {thing}{(count == 1 ? "" : "s")}";

    private static string Size(long bytes) => bytes < 1024 * 1024
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1024.0:0.0} KB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / (1024.0 * 1024):0.0} MB");
}
