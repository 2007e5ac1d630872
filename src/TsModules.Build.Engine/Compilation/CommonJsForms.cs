using TsModules.Build.Engine.Compilation.Running;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Compilation.Units;
using TsModules.Build.Engine.Libraries;

namespace TsModules.Build.Engine.Compilation;

/// <summary>Compiles some files of a site of native modules once more, as CommonJS, for the scripts that must run without an import map.</summary>
internal sealed class CommonJsForms(NodePackages packages, BuildRequest request, BuildContext context)
{
    /// <summary>The site with <paramref name="files"/> in that form. Null when the compiler fails. Its messages are left out: the first compilation has reported them.</summary>
    public CompiledSite? Apply(CompiledSite site, IReadOnlySet<SourceFile> files)
    {
        var asScript = context with { Options = context.Options with { Format = ModuleFormat.Script } };
        var all = new UnitPlanner(site.Plan, packages, request.CompilerPackageDirectory, asScript).Plan();
        var wanted = all.Where(unit => unit.Scripts.Exists(staged => files.Contains(staged.Source))).SelectMany(unit => unit.Needs.Append(unit)).ToHashSet();
        var units = all.FindAll(wanted.Contains);
        new UnitCompiler(request.Site.CacheDirectory, asScript).Compile(units);
        if (units.Find(unit => unit.Result is null || MessageRules.IsBroken(unit.Result)) is { } broken)
        {
            if (!context.Diagnostics.HasErrors)
                context.Diagnostics.Add(Problems.CompilerFailed(broken.Compiler.Path, $"it cannot write '{broken.Module.Name}' as CommonJS: {broken.Result?.Messages.FirstOrDefault()?.Text}"));
            return null;
        }

        var scripts = site.Scripts.ToDictionary();
        foreach (var unit in units)
        {
            var aliases = new AliasRepair(unit, context);
            foreach (var (staged, file) in unit.Scripts.Zip(unit.Result!.Files).Where(pair => files.Contains(pair.First.Source)))
                scripts[staged.Source] = new(staged, file, aliases.For(staged, file), mayBeInvalid: false, context);
        }
        return site with { Scripts = scripts };
    }
}
