using System.Text.Json.Serialization;
using TsModules.Build.Engine.Compilation;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Native;

internal enum UseKind
{
    Plain,

    /// <summary>It is called, and must not get a <c>this</c>.</summary>
    Callee,

    /// <summary>It is both key and value, as in <c>{ name }</c>.</summary>
    Shorthand,
}

internal readonly record struct NameUse(Extent At, UseKind Kind);

/// <summary>One name that a statement takes from another module.</summary>
/// <param name="Imported">An export's name, <see cref="All"/> or <see cref="Value"/>.</param>
/// <param name="Local">Null in <c>export … from</c>.</param>
/// <param name="Exported">The name that <c>export … from</c> gives it.</param>
internal sealed record Binding(string Imported, string? Local, string? Exported)
{
    public const string All = "*";

    /// <summary>What <c>import x = require()</c> takes.</summary>
    public const string Value = "=";

    public List<NameUse> Uses { get; set; } = [];

    /// <summary>An <c>export { … }</c> names it.</summary>
    public bool IsPassedOn { get; set; }

    /// <summary>Where loading the module is certain to read it.</summary>
    public int? ReadAt { get; set; }

    /// <summary>Where a member of it is first assigned.</summary>
    public int? ChangedAt { get; set; }
}

/// <summary>An import, a re-export, or a top-level <c>const x = require("id")</c>.</summary>
internal sealed record ImportStatement(Extent At, IdUse Id, List<Binding> Bindings);

/// <summary>Any other call of <c>require</c> with one argument that is no list.</summary>
/// <param name="Id">Null when it is computed.</param>
/// <param name="Statement">Where its top-level statement starts, if loading the module is certain to make the call.</param>
internal sealed record RequireCall(Extent At, string? Id, int? Statement);

/// <summary>All that the native form needs from an external module's syntax tree, so that an unchanged one is never parsed again.</summary>
internal sealed class ModuleSyntax
{
    public List<ImportStatement> Imports { get; set; } = [];
    public List<RequireCall> RequireCalls { get; set; } = [];

    /// <summary>Each mention of a <c>require</c> that it does not declare.</summary>
    public List<NameUse> Requires { get; set; } = [];

    /// <summary>Without the names that <c>export *</c> adds.</summary>
    public List<string> Exports { get; set; } = [];

    /// <summary>The exports that cannot be read before their declarations have run: classes, constants, <c>let</c> and a default expression.</summary>
    public List<string> LateExports { get; set; } = [];

    /// <summary>The statement that the compiler writes for <c>export =</c>.</summary>
    public Extent? ExportAssignment { get; set; }

    /// <summary>Where the <c>module.exports</c> of that statement ends.</summary>
    public int ExportTargetEnd { get; set; }

    public List<Extent> Metas { get; set; } = [];

    /// <summary>The names that it assigns on <c>window</c>.</summary>
    public List<string> Globals { get; set; } = [];

    public int? AwaitsAt { get; set; }

    /// <summary>Where it first uses an <c>exports</c> that it does not declare.</summary>
    public int? UsesExportsAt { get; set; }

    public static ModuleSyntax Of(Script script, BuildContext context) =>
        context.Cache.GetOrAdd(ContentHash.Of("module syntax", script.Hash), ModuleSyntaxJson.Default.ModuleSyntax, () => ModuleSyntaxReader.Read(script.Code));
}

[JsonSerializable(typeof(ModuleSyntax))]
internal sealed partial class ModuleSyntaxJson : JsonSerializerContext;
