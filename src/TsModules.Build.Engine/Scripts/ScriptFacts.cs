namespace TsModules.Build.Engine.Scripts;

/// <summary>How a script expects to be loaded.</summary>
internal enum ScriptShape
{
    Global,

    /// <summary>It looks for a loader, and does without one.</summary>
    Umd,
    Amd,
    CommonJs,

    /// <summary>It has <c>import</c> or <c>export</c> statements.</summary>
    Native,
}

internal enum IdKind
{
    /// <summary>An entry of the list that <c>define</c> takes.</summary>
    Listed,

    /// <summary><c>require("id")</c>, or an import statement.</summary>
    Required,

    /// <summary><c>require(["id"], callback)</c> or <c>import("id")</c>.</summary>
    Later,
}

internal readonly record struct Extent(int Start, int End);

/// <summary>A literal module id, with the range of its quotes.</summary>
internal sealed record IdUse(string Text, Extent At, IdKind Kind);

/// <param name="Arguments">Where the first argument starts.</param>
/// <param name="Factory">Where the last argument starts, if it is a function that takes <c>require</c> and no list comes before it.</param>
internal sealed record DefineCall(Extent Callee, int Arguments, string? Name, int? Factory);

/// <summary>An <c>import()</c>, as written or as the compiler spells it for CommonJS.</summary>
/// <param name="Head">The keyword, or the compiler's <c>Promise.resolve</c>.</param>
/// <param name="Require">The compiler's <c>require</c>; null for an <c>import()</c> as written.</param>
/// <param name="Id">Null when it is computed.</param>
/// <param name="EmptyArguments">Where the id is missing from the head's brackets.</param>
internal sealed record DynamicImport(Extent Whole, Extent Head, Extent? Require, string? Id, int? EmptyArguments);

/// <summary>The literal ends of a computed <c>text!</c> id.</summary>
internal sealed record ComputedText(int Offset, string Prefix, string Suffix);

internal sealed record SyntaxProblem(int Offset, string Text);

/// <summary>All that linking needs from a script's syntax tree, so that an unchanged script is never parsed again.</summary>
internal sealed class ScriptFacts
{
    public static ScriptFacts Plain { get; } = new();

    /// <summary>A valid script with none of these words has the <see cref="Plain"/> facts, as far as linking cares.</summary>
    public static string[] Keywords { get; } = ["require", "define(", "typeof define", "import(", "import.meta", "tsModules", "text!"];

    public ScriptShape Shape { get; set; }
    public SyntaxProblem? Problem { get; set; }
    public List<IdUse> Ids { get; set; } = [];
    public List<DefineCall> Defines { get; set; } = [];
    public List<DynamicImport> DynamicImports { get; set; } = [];
    public List<ComputedText> ComputedTexts { get; set; } = [];

    /// <summary>The callee of each <c>require([ids], callback)</c> that means the global one.</summary>
    public List<Extent> GlobalRequires { get; set; } = [];

    /// <summary>Each <c>typeof define</c>.</summary>
    public List<Extent> DefineTests { get; set; } = [];

    /// <summary>The compiler's import statements that stand after other code, which starts at <see cref="CodeStart"/>.</summary>
    public List<Extent> LateImports { get; set; } = [];

    public int CodeStart { get; set; }

    /// <summary>The global that it leaves where there is no loader, if its text tells.</summary>
    public string? Global { get; set; }

    public int? ConfiguresRequireJsAt { get; set; }
    public bool TestsRequire { get; set; }

    /// <summary>It reads <c>process.env</c> or a member of <c>global</c>.</summary>
    public bool UsesNodeGlobals { get; set; }

    /// <summary>The <c>module.exports</c> of its last statement, which is how the compiler writes <c>export =</c>.</summary>
    public Extent? ExportAssignment { get; set; }

    public bool NamesLoader { get; set; }

    /// <param name="hash">Of the code.</param>
    /// <param name="isModule">It will run as a native module, whether or not it has an import or export statement.</param>
    public static ScriptFacts Of(string hash, Func<string> code, BuildContext context, bool isModule = false) =>
        context.Cache.GetOrAdd(ContentHash.Of(isModule ? "module facts" : "facts", hash), () => ScriptFactsReader.Read(code(), isModule), ScriptFactsFormat.Write, ScriptFactsFormat.Read);
}
