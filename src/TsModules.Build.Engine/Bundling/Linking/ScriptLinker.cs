using TsModules.Build.Engine.Compilation;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Linking;

/// <summary>The site's scripts with their ids resolved.</summary>
/// <param name="Linkages">Without the <c>.js</c> files that nothing reaches, which are only copied.</param>
internal sealed record LinkedSite(SourcePlan Plan, IReadOnlyDictionary<SourceFile, Script> Scripts, IReadOnlyDictionary<SourceFile, Linkage> Linkages)
{
    public ModuleGraph Graph => Plan.Graph;

    /// <summary>The scripts that some script imports.</summary>
    public HashSet<SourceFile> Imported { get; } = [.. Linkages.Values.SelectMany(linkage => linkage.AllLinks).Select(link => link.Source).OfType<SourceFile>()];
}

/// <summary>Resolves the ids that the running code uses, now that imports of types alone are gone, and adds the libraries that they name.</summary>
internal sealed class ScriptLinker(CompiledSite site, BuildContext context)
{
    private readonly HashSet<SourceFile> _named = [.. site.Scripts.Keys.SelectMany(file => file.Imports.Values).Select(target => target.Source).OfType<SourceFile>()];

    private SourcePlan Plan => site.Plan;

    private LibraryCatalog Libraries => Plan.Graph.Libraries;

    private bool UsesRequireJs => context.Options.RequireJs is not null;

    public LinkedSite Link()
    {
        var linkages = new Dictionary<SourceFile, Linkage>();
        foreach (var sources in Plan.Graph.Modules.Select(module => Plan.Modules[module]))
        {
            foreach (var file in sources.Scripts)
                linkages[file] = Link(site.Scripts[file], isAlone: false);
            foreach (var file in sources.Alone.Where(file => site.Scripts[file] is var script && (script.IsCompiled || (_named.Contains(file) && script.Facts.Problem is null))))
                linkages[file] = Link(site.Scripts[file], isAlone: true);
            var imported = sources.Scripts.SelectMany(file => linkages[file].AllLinks).Where(link => link.IsStatic).Select(link => link.Library).OfType<ILoadable>().ToList();
            if (imported.Count > 0)
                sources.Module.Dependencies = [.. sources.Module.Dependencies, .. imported.Except(LoadSequence.Of(sources.Module.Dependencies))];
        }

        // The user's own RequireJS code may ask for any library of 'paths', and for the text plug-in.
        if (UsesRequireJs)
        {
            foreach (var id in Libraries.Settings.Paths.Keys.Append("text").Where(id => Libraries.Locator.FindListed(id) is not null))
                Libraries.Require(id, Location.None);
        }
        Libraries.CheckCycles();
        return new(Plan, site.Scripts, linkages);
    }

    private static bool MayDoWithoutRequire(Script script) => script.Facts.Shape == ScriptShape.Umd || script.Facts.TestsRequire;

    private Linkage Link(Script script, bool isAlone)
    {
        var (file, facts) = (script.Source, script.Facts);
        var role = RoleOf(script);
        var keepsRequire = role == ScriptRole.Global && (facts.ConfiguresRequireJsAt is not null || MayDoWithoutRequire(script) || (isAlone && !AsksOnlyForOurs(script)));
        if (!UsesRequireJs && !isAlone && facts.ConfiguresRequireJsAt is { } offset)
            context.Diagnostics.Add(Problems.ConfiguresRequireJs(script.Locate(offset)));

        var links = new Dictionary<string, Link>();
        foreach (var uses in facts.Ids.GroupBy(use => use.Text))
        {
            var written = script.AsWritten(uses.Key);
            var import = facts.DynamicImports.Find(import => import.Id == uses.Key);
            var isOurs = import is not null ? !LibraryLocator.IsUrl(written) && (script.IsCompiled || TargetOf(script, written) != ImportTarget.Nothing)
                : role != ScriptRole.Global || (!keepsRequire && facts.GlobalRequires.Count > 0);
            var isStatic = role != ScriptRole.Global && uses.Any(use => use.Kind == IdKind.Listed || (use.Kind == IdKind.Required && !IsPlainCall(script, written)));
            if (!isOurs)
                continue;
            links[uses.Key] = Resolve(file, written, isStatic, isAlone, () => script.Locate(uses.First()));
            if (written.Split('!', 2) is [var plugin, _] && !links[uses.Key].IsResolved && UsesRequireJs && TargetOf(script, plugin) != ImportTarget.Nothing)
                links[plugin] = Resolve(file, plugin, isStatic: false, isAlone, () => script.Locate(uses.First()));
        }
        return new(file.LoadId, role, facts, links)
        {
            AmdDependencies = role == ScriptRole.Compiled ? [.. AmdDependencies(file, isAlone)] : [],
            IsNamed = file.LoadId != file.Id,
            KeepsRequire = keepsRequire,
            IsEntry = role == ScriptRole.CommonJs && facts.Shape == ScriptShape.Global,
        };
    }

    private ImportTarget TargetOf(Script script, string written) => Plan.Resolver.Resolve(script.Source, script.Source.Module!, written, script.Source.Text.At(0));

    private bool AsksOnlyForOurs(Script script) => !UsesRequireJs
        && script.Facts.Ids.TrueForAll(use => TargetOf(script, script.AsWritten(use.Text)) is var target && (target.Source ?? (object?)target.Resource ?? target.Library) is not null);

    /// <summary>In TypeScript, a <c>require("id")</c> outside an import statement takes what has been loaded by then.</summary>
    private static bool IsPlainCall(Script script, string written) =>
        script.IsCompiled && script.Source.Outline.Specifiers.FindAll(specifier => specifier.Text == written) is [_, ..] uses && !uses.Exists(specifier => specifier.IsStatement);

    private ScriptRole RoleOf(Script script) => script.Facts switch
    {
        _ when script.Source.Outline.IsExternal => ScriptRole.Compiled,
        { Shape: ScriptShape.CommonJs } => ScriptRole.CommonJs,
        { Shape: ScriptShape.Amd } => ScriptRole.Amd,
        { Shape: ScriptShape.Umd, Defines.Count: > 0 } facts when _named.Contains(script.Source) && (facts.Global is null || facts.Ids.Exists(use => use.Kind == IdKind.Listed)) => ScriptRole.Umd,
        { Shape: ScriptShape.Global, GlobalRequires.Count: 0, TestsRequire: false } facts when !script.IsCompiled
            && facts.Ids.Exists(use => use.Kind == IdKind.Required && TargetOf(script, use.Text).Source is not null) => ScriptRole.CommonJs,
        _ => ScriptRole.Global,
    };

    private IEnumerable<(Link, string?)> AmdDependencies(SourceFile file, bool isAlone)
    {
        foreach (var tag in file.Outline.Directives.Where(tag => tag.Name == "amd-dependency" && tag.Attributes.ContainsKey("path")))
        {
            var (id, name) = (tag.Attributes["path"], tag.Attributes.GetValueOrDefault("name"));
            if (name is not null && !Identifiers.IsValid(name))
                context.Diagnostics.Add(Problems.WrongValue(file.Text.At(tag.Start), "The 'name' of this directive", "a JavaScript identifier"));
            yield return (id is "module" or "exports" or "require" ? new(id, id) : Resolve(file, id, isStatic: true, isAlone, () => file.Text.At(tag.Start)), name);
        }
    }

    private Link Resolve(SourceFile file, string written, bool isStatic, bool isAlone, Func<Location> locate)
    {
        var module = file.Module!;
        var target = file.Imports.GetValueOrDefault(written) ?? Plan.Resolver.Resolve(file, module, written, locate());
        if (target.Source is { Module: { } owner } source && site.Scripts.ContainsKey(source))
        {
            if (!module.MayUse(owner))
                context.Diagnostics.Add(SourceChecks.MissingDependency(locate(), $"'{written}'", module, owner));
            else if (isStatic && owner != module && !module.Loaded.Contains(owner))
                context.Diagnostics.Add(Problems.ImportsLazyModule(locate(), written, owner.Name));
            return new(written, source.Outline.AmdNames.Contains(written) ? written : source.LoadId) { Source = source, IsStatic = isStatic };
        }
        if (target.Resource is { } resource)
            return new(written, resource.Id) { Resource = resource, IsStatic = isStatic };
        if ((target.Library is { } id ? Libraries.Require(id, locate()) : target.LibraryFile is { } place ? Libraries.Require(place, locate()) : null) is { } library)
            return new(written, library.LoadId) { Library = library, IsStatic = isStatic };

        if (target.Plugin is null && isAlone && !isStatic)
            context.Diagnostics.Add(Problems.LeftToRequireJs(locate(), written, Plan.Resolver.Nearest(file, written)));
        else if (target.Plugin is null)
            context.Diagnostics.Add(SourceChecks.Unresolved(Plan, file, written, locate(), context.Options));
        else if (!UsesRequireJs && (isStatic || !(isAlone || (target.Plugin == "tsmodules" && context.Options.Format == ModuleFormat.Script))))
            context.Diagnostics.Add(Problems.PluginNeedsRequireJs(locate(), target.Plugin));
        else if (target.Plugin == "tsmodules" && written["tsmodules!".Length..] is var name && Plan.Graph.ByName(name)?.Name != name)
            context.Diagnostics.Add(Problems.UnknownLazyModule(locate(), name, Spelling.Nearest(name, Plan.Graph.Modules.Select(other => other.Name))));
        return new(written, written) { IsStatic = isStatic };
    }
}
