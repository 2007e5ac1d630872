using TsModules.Build.Engine.Bundling.Linking;
using TsModules.Build.Engine.Bundling.Native;
using TsModules.Build.Engine.Bundling.Styles;
using TsModules.Build.Engine.Compilation;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Runtime;
using TsModules.Build.Engine.Scripts;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Bundling;

/// <summary>The bundle stage: it adds every script and style sheet to the site's content.</summary>
internal sealed class SiteBundler(IReadOnlyList<ModuleFolder> folders, IReadOnlyDictionary<SitePath, StaticFile> staticFiles, SiteContent content, BuildContext context)
{
    private readonly ScriptFiles _output = new(content, context);

    /// <summary>Null when there are errors.</summary>
    public BundledSite? Bundle(CompiledSite compiled)
    {
        var site = new ScriptLinker(compiled, context).Link();
        var native = context.Options.Format == ModuleFormat.Esm ? new NativeBundler(compiled, site, _output, context) : null;
        var orders = ModuleOrdering.Of(site, context);
        var requireJs = FindRequireJs(site.Graph);
        if (orders is null || context.Diagnostics.HasErrors)
            return null;

        var (graph, alone) = (site.Graph, new AloneScripts(site, _output, context));
        var libraries = new LibraryScripts(graph.Libraries, _output, context);
        var styles = new StyleSources(graph.Projects, folders, staticFiles);
        var sheets = graph.Modules.ToDictionary(module => module, module => new ListedStyles(module, graph, staticFiles, context).Find());
        Bundle Build(Module module)
        {
            site.Plan.Modules[module].Alone.ForEach(native is null ? alone.Write : native.SelfContained.WriteAlone);
            var scripts = native?.Build(module, orders[module]) ?? new ModuleBundler(site, module, orders[module], _output, context).Build();
            var bundle = scripts with { Styles = StyleBundler.Build(new(module.Project, module.SiteFolder, sheets[module]), styles, context) };
            foreach (var file in bundle.Styles.Files.Append(native is null ? UmdLibrary.Of(site, module, orders, context) : native.SelfContained.Umd(module, orders)).OfType<SiteFile>())
                content.Add(file);
            return bundle;
        }

        var bundles = Workers.Map<ILoadable, Bundle>([.. graph.Libraries.All, .. graph.Modules], item => item is Library library ? libraries.Build(library) : Build((Module)item), context.Cancellation);
        var config = new SiteConfig(site, bundles, context.Options);
        var runtime = requireJs is null ? OurLoader(site, bundles, config, native?.Finish()) : new([RequireJsSetUp(config), .. libraries.Build(requireJs).Scripts], DebugSwitch());
        return context.Diagnostics.HasErrors ? null : new(graph, bundles.ToDictionary(bundle => bundle.Owner), runtime);
    }

    private SiteFile Add(string name, string code) =>
        _output.Add(SiteFile.Of(SitePath.Parse(name), "", code) is var file && context.Options.Fingerprint ? file.Fingerprinted() : file);

    private SiteFile? DebugSwitch() => context.Options is { Bundle: true, DebugScripts: true } ? Add("tsmodules.debug.js", RuntimeScripts.DebugSwitch(context)) : null;

    private RuntimeFiles OurLoader(LinkedSite site, Bundle[] bundles, SiteConfig config, NativeSite? native)
    {
        var debugSwitch = DebugSwitch();
        if (!Array.Exists(bundles, bundle => bundle.NeedsLoader) && native?.HasModules != true)
            return new([], debugSwitch) { Native = native };
        ComputedTexts.WarnOfUnmatched(site, staticFiles, context);
        foreach (var twin in ComputedTexts.Twins(site, staticFiles, context))
            content.Add(twin);
        var configuration = $"tsModules.config({config.ForLoader()});\n{native?.ForLoader()}";
        return new([new(Add("tsmodules.loader.js", RuntimeScripts.Loader(context))), new(Add("tsmodules.config.js", configuration))], debugSwitch) { Native = native };
    }

    /// <summary>It keeps its plain name too, for pages that we do not render.</summary>
    private ScriptAddress RequireJsSetUp(SiteConfig config)
    {
        const string Name = "tsmodules.js";
        var code = $"{RuntimeScripts.RequireJs(context)}({config.ForRequireJs(content)});\n";
        content.Add(SiteFile.Of(SitePath.Parse(Name), "", code));
        return new(Add(Name, code));
    }

    private Library? FindRequireJs(ModuleGraph graph)
    {
        if (context.Options.RequireJs is not { } path)
            return null;
        var (locator, project) = (graph.Libraries.Locator, graph.Projects.Site);
        var inSite = Path.IsPathRooted(path) && DiskPath.IsWithin(project.Directory, path) ? DiskPath.Relative(project.Directory, path) : path.Replace('\\', '/');
        var place = (locator.Script(project.Directory, path, Location.None) is { } file ? locator.At(file, project) : null) ?? locator.FindListed(inSite)
            ?? (inSite.Split("node_modules/") is [_, .., var id] && locator.FindPackage(id) is var (package, owner) && locator.Script(package.Folder, package.Subpath, Location.None) is { } packaged ? locator.At(packaged, owner) : null);
        if (place is null)
            context.Diagnostics.Add(Problems.RequireJsMissing(Location.None, path));
        return place is null ? null : new("require", place, ScriptFacts.Plain);
    }
}
