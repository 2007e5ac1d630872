using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>A top-level function declaration.</summary>
/// <param name="Edits">What turns it into an expression that still reaches itself through its global, and fills its gap.</param>
internal sealed record GlobalFunction(string Name, int Start, int End, TextEdit[] Edits);

/// <summary>A minified script with all that <see cref="Seams"/> may have to change in it, so that it is never parsed again.</summary>
/// <param name="Start">Where its first statement after the directives starts; -1 if there is none.</param>
/// <param name="Trimming">The edits that remove its directives and its empty statements.</param>
/// <param name="Undeclaring">As <see cref="TopLevel.Undeclaring"/>.</param>
/// <param name="Wrapping">As <see cref="StrictWrapping.Edits"/>.</param>
/// <param name="IsDefinition">Whether it is a <see cref="ModuleDefinition"/>.</param>
internal sealed record ScriptOutline(
    MappedText Code,
    bool IsStrict,
    bool IsDefinition,
    int Start,
    GlobalName[] Names,
    GlobalFunction[] Functions,
    GlobalUse[] Uses,
    TextEdit[] Trimming,
    TextEdit[] Undeclaring,
    TextEdit[] Wrapping,
    Fence Fence)
{
    public bool IsEmpty => Start < 0;

    /// <param name="program">The tree of <paramref name="minified"/>, with its variables resolved.</param>
    public static ScriptOutline Of(MappedText minified, Program program)
    {
        var (top, uses) = (new TopLevel(program), new GlobalUses(program));
        var statements = program.Body.Where(statement => !IsIdle(statement)).ToList();
        var isDefinition = ModuleDefinition.Of(program) is not null;
        return new(
            minified,
            program.Strict,
            isDefinition,
            statements is [var first, ..] ? first.Start : -1,
            [.. top.Names.DistinctBy(name => (name.Name, name.Kind))],
            [.. top.Functions.Select(function => Describe(function.Node, function.IsLabeled, uses))],
            uses.All,
            [.. program.Body.Where(IsIdle).Select(statement => new TextEdit(statement.Start, statement.End, ""))],
            [.. top.Undeclaring],
            program.Strict ? StrictWrapping.Edits(statements, uses.All) : [],
            isDefinition ? Fence.None : Fence.Of(statements));
    }

    /// <summary>A string statement does nothing, and one that came to stand first in a bundle could make it strict.</summary>
    private static bool IsIdle(Statement statement) => statement is EmptyStatement or ExpressionStatement { Expression: StringLiteral };

    private static GlobalFunction Describe(FunctionDeclaration function, bool isLabeled, GlobalUses uses)
    {
        var (name, edits) = (function.Id!, new List<TextEdit>());

        // Inside a named expression the name would no longer follow the global. Without it, the assignment names the function.
        if (isLabeled || uses.RefersToItself(function) || name.Name is "yield" or "await")
            edits.Add(new(name.Start, name.End, ""));
        if (isLabeled)
            edits.Add(new(function.Start, function.Start, ";"));
        return new(name.Name, function.Start, function.End, [.. edits]);
    }
}
