using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>A script that runs as soon as its module loads.</summary>
/// <param name="Name">As a manifest names it: <c>controllers/Cart</c>.</param>
/// <param name="Code">JavaScript that is known to parse.</param>
/// <param name="Hash">Of <paramref name="Code"/>.</param>
/// <param name="Locate">From an offset in the code to the user's file and line. It may be slow: only messages use it.</param>
internal sealed record GlobalScript(string Name, string Code, string Hash, Func<int, Location> Locate)
{
    /// <summary>Set when <c>module.json</c> names this file one by one. Named files keep their relative order.</summary>
    public Location? NamedAt { get; init; }

    /// <summary>The names of the scripts that its reference tags point at.</summary>
    public IReadOnlyList<string> References { get; init; } = [];

    public Func<Acornima.Ast.Program> Parse { get; init; } = () => ScriptParser.Parse(Code);
}

/// <param name="Scripts">In the baseline order: the manifest's entries, each after what its reference tags point at.</param>
/// <param name="Dependencies">Transitive, in load order.</param>
internal sealed record OrderRequest(string Module, Location Manifest, IReadOnlyList<GlobalScript> Scripts, IReadOnlyList<string> Dependencies);

/// <param name="Reason">One sentence for the build report: why the script runs here.</param>
internal sealed record OrderedScript(string Name, string Reason);
