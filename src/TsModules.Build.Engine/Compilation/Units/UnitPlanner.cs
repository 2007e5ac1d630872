using TsModules.Build.Engine.Compilation.Configuration;
using TsModules.Build.Engine.Compilation.Running;
using TsModules.Build.Engine.Compilation.Sources;
using TsModules.Build.Engine.Libraries;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Units;

/// <summary>Divides the site's sources into the programs that the compiler gets.</summary>
internal sealed class UnitPlanner(SourcePlan plan, NodePackages packages, string compilerPackage, BuildContext context)
{
    private readonly Dictionary<SourceFile, StagedFile> _staged = [];
    private readonly Dictionary<string, Compiler?> _compilers = [];
    private readonly Dictionary<Module, (Unit Unit, StagedSet Set)> _placed = [];
    private readonly Compiler _packaged = Compiler.Packaged(compilerPackage);
    private readonly List<Unit> _units = [];

    /// <returns>Each after those that it needs.</returns>
    public List<Unit> Plan()
    {
        foreach (var circle in Circles.Of(plan.Graph.Modules, module => module.Dependencies.OfType<Module>().Concat(module.Lazy)))
        {
            var members = circle.Count == 1 ? circle : [.. plan.Graph.Modules.Where(circle.Contains)];
            var unit = Add(members.ConvertAll(module => Stage(module, plan.Modules[module].Scripts)), members.SelectMany(Usable).Except(members));
            foreach (var set in unit.Sets)
            {
                _placed[set.Sources.Module] = (unit, set);
                if (set != unit.Sets[0] && !OptionsOf(set, unit.Compiler).Select(Text).SequenceEqual(unit.Options.Select(Text)))
                    context.Diagnostics.Add(Problems.SharedOptions(new(set.Sources.Module.Manifest.File, 1, 1), set.Sources.Module.Name, unit.Module.Name));
            }
        }
        foreach (var module in plan.Graph.Modules)
        {
            foreach (var group in AloneGroups(plan.Modules[module]))
                Add([Stage(module, group)], Usable(module).Append(module));
        }
        return _units;
    }

    private static string Text(CompilerOption option) => option.Name + option.Json;

    private static IEnumerable<Module> Usable(Module module) => module.Loaded.Concat(module.Lazy.SelectMany(lazy => lazy.Loaded.Append(lazy)));

    /// <summary>Two workers may both declare <c>state</c>, so only files that name each other, or share a namespace, are compiled together.</summary>
    private List<List<SourceFile>> AloneGroups(ModuleSources sources)
    {
        var files = sources.Alone.FindAll(file => StagedSet.IsCompiled(file, sources, context));
        var neighbours = files.ToDictionary(file => file, file => new List<SourceFile>());
        var firstInNamespace = new Dictionary<string, SourceFile>();
        foreach (var file in files)
        {
            var named = LoadSequence.Of(file.References, list => list.IsTagList ? list.References : []).Concat(file.Imports.Values.Select(target => target.Source));
            var sharing = file.Outline.IsExternal ? [] : file.Outline.Namespaces.Select(name => firstInNamespace.TryAdd(name, file) ? null : firstInNamespace[name]);
            foreach (var other in named.Concat(sharing).OfType<SourceFile>().Where(neighbours.ContainsKey))
            {
                neighbours[file].Add(other);
                neighbours[other].Add(file);
            }
        }
        return Circles.Of(files, file => neighbours[file]).ConvertAll(group => files.FindAll(group.ToHashSet().Contains));
    }

    private StagedSet Stage(Module module, List<SourceFile> scripts)
    {
        var sources = plan.Modules[module];
        StagedFile StageFile(SourceFile file) =>
            _staged.TryGetValue(file, out var staged) ? staged : _staged[file] = new(file, file.Module is null ? TsConfig.None : plan.Modules[file.Module].Config);
        var tslib = sources.Config.Flag("importHelpers") == true && plan.Graph.Libraries.Knows("tslib") ? packages.Typings("tslib", module.Project.Directory, module.Project) : null;
        return new(sources, scripts, StageFile, tslib, context);
    }

    private List<CompilerOption> OptionsOf(StagedSet set, Compiler compiler) => CompilerOptions.Translate(set.Sources.Config, compiler, context.Options.Format, set.Paths.ContainsKey("tslib"));

    private Unit Add(List<StagedSet> sets, IEnumerable<Module> usable)
    {
        var visible = usable.Distinct().Select(module => _placed[module]).ToList();
        var needs = visible.SelectMany(entry => entry.Unit.Needs.Append(entry.Unit)).Distinct().ToList();
        var (compiler, config) = (CompilerOf(sets[0].Sources.Module.Project), sets[0].Sources.Config);
        if (!compiler.CanWriteEs5 && CompilerOptions.TargetsEs5(config) && sets.Exists(set => set.Scripts.Count > 0))
            context.Diagnostics.Add(Problems.Es5NeedsOlderCompiler(config["target"]!.Location));
        if (context.Options.Format == ModuleFormat.Esm && !compiler.CanKeepModules)
            context.Diagnostics.Add(Problems.EsmNeedsNewerCompiler(compiler.Path));
        var seen = sets.Concat(visible.Select(entry => entry.Set)).SelectMany(set => set.Scripts.Concat(set.Typings)).Select(file => file.Source);
        var typings = GeneratedTypings.Ours(seen);
        _units.Add(new($"u{_units.Count}", sets, visible.ConvertAll(entry => entry.Set), needs, compiler, OptionsOf(sets[0], compiler), typings));
        return _units[^1];
    }

    private Compiler CompilerOf(ProjectInput project)
    {
        if ((project.Compiler ?? plan.Graph.Projects.Site.Compiler) is not { } path)
            return _packaged;
        if (!_compilers.TryGetValue(path, out var compiler))
            _compilers[path] = compiler = Compiler.At(path, context);

        // The build fails without it. The stand-in only keeps that failure from being buried under one about ES5.
        return compiler ?? _packaged with { Version = new(6, 0) };
    }
}
