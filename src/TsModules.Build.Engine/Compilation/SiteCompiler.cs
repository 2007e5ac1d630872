using TsModules.Build.Engine.Compilation.Running;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Units;
using TsModules.Build.Engine.Libraries;

namespace TsModules.Build.Engine.Compilation;

/// <summary>Every script of the site as valid JavaScript.</summary>
internal sealed record CompiledSite(SourcePlan Plan, IReadOnlyDictionary<SourceFile, Script> Scripts)
{
    /// <summary>For the few files of a site of native modules that must also run without an import map.</summary>
    public required CommonJsForms CommonJs { get; init; }
}

/// <summary>The compile stage.</summary>
internal static class SiteCompiler
{
    /// <summary>Null when there are errors.</summary>
    public static CompiledSite? Compile(SourcePlan plan, NodePackages packages, BuildRequest request, BuildContext context)
    {
        var errors = context.Diagnostics.ErrorCount;
        var units = new UnitPlanner(plan, packages, request.CompilerPackageDirectory, context).Plan();
        if (context.Diagnostics.ErrorCount > errors)
            return null;
        new UnitCompiler(request.Site.CacheDirectory, context).Compile(units);
        units.ForEach(new MessageReporter(plan, context).Report);
        if (context.Diagnostics.HasErrors)
            return null;

        var compiled = units.Select(unit => (unit, aliases: new AliasRepair(unit, context)))
            .SelectMany(own => own.unit.Scripts.Zip(own.unit.Result!.Files, (staged, file) => (staged, file, own.aliases, own.unit.Result.Messages))).ToDictionary(entry => entry.staged.Source);
        var sources = plan.Graph.Modules.SelectMany(module => plan.Modules[module].Scripts.Concat(plan.Modules[module].Alone)).ToList();
        var alone = plan.Modules.Values.SelectMany(module => module.Alone).ToHashSet();
        var scripts = Workers.Map(
            sources,
            source => compiled.TryGetValue(source, out var entry)
                ? new Script(entry.staged, entry.file, entry.aliases.For(entry.staged, entry.file), alone.Contains(source) || Array.Exists(entry.Messages, message => message.Place == entry.staged.Path), context)
                : new Script(source, context),
            context.Cancellation);

        // A .js file that nothing reaches is only copied, and may be for another runtime.
        foreach (var script in scripts.Where(script => script.Facts.Problem is not null && (script.IsCompiled || !alone.Contains(script.Source))))
        {
            var (at, text) = (script.Locate(script.Facts.Problem!.Offset), script.Facts.Problem.Text);
            var isMeta = context.Options.Format == ModuleFormat.Esm && text.Contains("import.meta", StringComparison.Ordinal) && !script.Source.Outline.IsExternal;
            context.Diagnostics.Add(isMeta ? Problems.ImportMetaInGlobalScript(at) : Problems.InvalidJavaScript(at, text));
        }
        return context.Diagnostics.HasErrors ? null : new(plan, scripts.ToDictionary(script => script.Source)) { CommonJs = new(packages, request, context) };
    }
}
