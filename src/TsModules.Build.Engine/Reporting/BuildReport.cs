using System.Text;
using TsModules.Build.Engine.Bundling;
using TsModules.Build.Engine.Bundling.Styles;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Reporting;

/// <summary>Gathers the report from the result of the bundle stage, and keeps it in the state folder.</summary>
internal static class BuildReport
{
    public const string FileName = "report.html";

    private const string StartReason = "Written by the build: it starts the module, and holds its inlined texts.";

    /// <returns>The line for the build log.</returns>
    public static string Write(BundledSite site, SourcePlan plan, SiteContent content, string stateDirectory, BuildContext context)
    {
        var file = Path.Join(stateDirectory, FileName);
        try
        {
            var modules = site.Graph.Modules.Select(module => Describe(site.Bundles[module], plan.Modules[module], content));
            var bytes = Encoding.UTF8.GetBytes(ReportPage.Render(new(site.Graph.Projects.Site.Name, context.Options.Bundle, [.. modules], Libraries(site)), context));
            if (!File.Exists(file) || !File.ReadAllBytes(file).AsSpan().SequenceEqual(bytes))
                new SiteDisk().WriteAtomically(file, bytes);
        }
        catch (Exception exception) when (exception is SourceChangedException or SiteDiskException or IOException or UnauthorizedAccessException)
        {
            context.Diagnostics.Add(Problems.ReportNotWritten(file, exception.Message));
        }
        return $"  Report: {file}";
    }

    private static List<ReportedLibrary> Libraries(BundledSite site)
    {
        var libraries = site.Graph.Libraries.All.SelectMany(library => site.Bundles[library].Scripts.Take(1).Select(script => (library.Name, Script: script)));
        var loader = site.Runtime.Loader.Select(script => (Name: script.File?.Path.Name ?? script.Url!, Script: script));
        return [.. loader.Concat(libraries).DistinctBy(entry => entry.Name).Select(entry => new ReportedLibrary(entry.Name, entry.Script.File?.Path.Value ?? entry.Script.Url!, entry.Script.File))];
    }

    private static ReportedModule Describe(Bundle bundle, ModuleSources sources, SiteContent content)
    {
        var module = sources.Module;
        return new(module.Name, module.Project.Name, [.. module.Dependencies.OfType<Module>().Select(other => other.Name)], [.. module.Lazy.Select(other => other.Name)])
        {
            Libraries = [.. LoadSequence.Of(module.Dependencies.OfType<Library>()).Select(library => library.Name)],
            Scripts = [.. bundle.Minified is { } minified ? [Joined(minified, bundle)] : Separate(bundle), .. Native(bundle)],
            Styles = Styles(bundle.Styles, module),
            Alone = [.. sources.Alone.SelectMany(source => Single(content.Find(ModuleBundler.PathOf(source)), NameOf(source), "The module's scripts do not reach it by name, reference tag or import."))],
            Budget = module.Manifest.Budget?.Bytes,
        };
    }

    private static string NameOf(SourceFile source) => source.Name + Path.GetExtension(source.Path);

    private static IEnumerable<ReportedFile> Single(SiteFile? file, string name, string reason) => file is null ? [] : [new(file, [new(name, reason)])];

    private static ReportedFile Joined(SiteFile file, Bundle bundle)
    {
        var code = new Lazy<string>(() => Encoding.UTF8.GetString(file.ReadBytes()));
        var sources = bundle.Parts.Select(part => new ReportedSource(NameOf(part.Script.File), part.Script.Reason, () => code.Value[part.Extent])).ToList();
        if (bundle.StartExtent is { } start)
            sources.Add(new(ModuleBundler.StartName, StartReason, () => code.Value[start]));
        return new(file, sources);
    }

    private static IEnumerable<ReportedFile> Native(Bundle bundle) => bundle.NativeParts.SelectMany(part =>
        Single(part.File, part.Script is null ? part.File.Path.Name : NameOf(part.Script.File), part.Script?.Reason ?? "Generated: it hands native modules what a classic script defines."));

    private static IEnumerable<ReportedFile> Separate(Bundle bundle) => bundle.Parts.SelectMany(part => Single(part.File, NameOf(part.Script.File), part.Script.Reason))
        .Concat(bundle.Scripts.Where(script => script.File?.Origin == "").SelectMany(script => Single(script.File, script.File!.Path.Name, StartReason)));

    private static ReportedFile[] Styles(ModuleStyles styles, Module module)
    {
        string Name(SitePath path) => path.Value.StartsWith(module.SiteFolder, StringComparison.Ordinal) ? path.Value[module.SiteFolder.Length..] : "/" + path.Value;
        ReportedSource Source(StylePart part) =>
            new(Name(part.Source), part.ImportedBy is null ? "Listed in module.json." : $"Imported by '{Name(part.ImportedBy)}'.", () => part.Minified!);
        return styles.Parts is [{ Minified: not null }, ..] ? [new(styles.Linked[0], [.. styles.Parts.Select(Source)])] : [.. styles.Parts.Select(part => new ReportedFile(part.File!, [Source(part)]))];
    }
}
