namespace TsModules.Build.Engine.Compilation.Syntax;

/// <summary>A <c>///</c> directive, such as <c>reference</c> or <c>amd-dependency</c>, with its attributes.</summary>
internal sealed record Directive(string Name, IReadOnlyDictionary<string, string> Attributes, int Start, int End);

/// <summary>A literal module id, with the range of its quotes.</summary>
/// <param name="IsTyped">The compiler resolves it; otherwise it is an argument of <c>require</c> or <c>define</c>.</param>
/// <param name="IsStatement">It stands in an import or export statement.</param>
internal sealed record Specifier(string Text, int Start, int End, bool IsTyped, bool IsStatement = false);

/// <summary><c>* as Name from "id"</c>, with the range of <c>* as Name from</c>.</summary>
internal sealed record StarImport(string Name, int Start, int End, Specifier Specifier, bool IsCalled);

/// <summary>What the build must know about a source before it is compiled.</summary>
internal sealed class SourceOutline
{
    public List<Directive> Directives { get; } = [];
    public List<Specifier> Specifiers { get; } = [];
    public List<StarImport> StarImports { get; } = [];

    /// <summary>Where <c>module</c> stands for <c>namespace</c>.</summary>
    public List<int> ModuleKeywords { get; } = [];

    /// <summary>The offset after the opening brace of each namespace that is not ambient.</summary>
    public List<int> NamespaceBodies { get; } = [];

    /// <summary>The dotted names that it declares at the top, or exports from namespaces.</summary>
    public List<string> Declared { get; } = [];

    public List<string> Namespaces { get; } = [];

    /// <summary>The dotted names of the namespaces, enums and aliases that it exports: all that the target of an alias can start with.</summary>
    public List<string> AliasRoots { get; } = [];

    /// <summary>Each <c>import X = Y.Z</c> in a namespace, by its dotted name.</summary>
    public List<(string Name, string Target)> NestedAliases { get; } = [];

    /// <summary>The ids of its <c>declare module "id"</c> blocks.</summary>
    public List<string> AmbientModules { get; } = [];

    /// <summary>The ids that its <c>amd-module</c> directive and its named <c>define</c> calls give it.</summary>
    public List<string> AmdNames { get; } = [];

    public IReadOnlyList<Range> JsxElements { get; init; } = [];
    public int? TooDeepAt { get; init; }

    /// <summary>False for a file of comments and directives alone, such as <c>ref.ts</c>.</summary>
    public bool HasCode { get; init; }

    /// <summary>It has a top-level <c>import</c> or <c>export</c>.</summary>
    public bool IsExternal { get; set; }

    /// <summary>It has more than namespaces, interfaces, type aliases and ambient declarations.</summary>
    public bool HasValues { get; set; }

    public bool SaysUseStrict { get; set; }

    /// <summary>Its only export, where that is a namespace.</summary>
    public (string Name, int Start)? WrappingNamespace { get; set; }
}
