using TsModules.Build.Engine.Compilation.Configuration;
using TsModules.Build.Engine.Compilation.Running;
using TsModules.Build.Engine.Manifests;

namespace TsModules.Build.Engine.Compilation.Units;

/// <summary>
/// One program for the compiler: a module, modules that see each other through <c>lazy</c>, or files that stand alone.
/// It sees other units through their declarations, so an edit that leaves those alone compiles nothing else.
/// </summary>
/// <param name="visible">The other modules' sets whose globals it may use.</param>
/// <param name="needs">Every unit whose declarations it may reach, each after those that it needs.</param>
internal sealed class Unit(string name, List<StagedSet> sets, List<StagedSet> visible, List<Unit> needs, Compiler compiler, List<CompilerOption> options, string ourTypings)
{
    /// <summary>Names its generated project. It is no part of any key.</summary>
    public string Name => name;

    public List<StagedSet> Sets => sets;
    public List<StagedSet> Visible => visible;
    public List<Unit> Needs => needs;
    public Compiler Compiler => compiler;
    public List<CompilerOption> Options => options;
    public string OurTypings => ourTypings;
    public Module Module => sets[0].Sources.Module;
    public TsConfig Config => sets[0].Sources.Config;
    public List<StagedFile> Scripts { get; } = [.. sets.SelectMany(set => set.Scripts)];

    public CompiledUnit? Result { get; set; }

    /// <summary>Identifies all that it is compiled from, but the declarations of other units.</summary>
    public string OwnKey => field ??= ContentHash.Of([
        "unit", compiler.Identity, ourTypings, .. options.Select(option => option.Name + option.Json), .. sets.Select(set => set.TypingsKey),
        .. Scripts.Select(file => file.Key), .. visible.Select(set => set.Sources.Module.Name)]);

    /// <summary>For a unit whose needs all have their results.</summary>
    public string Key => ContentHash.Of([OwnKey, .. needs.Select(unit => unit.TypesKey)]);

    private string TypesKey => field ??= ContentHash.Of([Result!.DeclarationsHash, .. sets.Select(set => set.TypingsKey)]);
}
