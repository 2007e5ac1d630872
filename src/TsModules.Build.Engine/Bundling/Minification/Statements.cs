using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Sees through the braces and empty statements that mean nothing.</summary>
internal static class Statements
{
    /// <summary>The statement without needless braces around it, or null if it does nothing.</summary>
    public static Statement? Bare(Statement? statement)
    {
        if (statement is not NestedBlockStatement block)
            return statement is EmptyStatement ? null : statement;
        var (count, last) = Count(block.Body);
        return count > 1 || NeedsBraces(last) ? block : last;
    }

    /// <summary>How many of the statements do something, and the last of those, bare. <c>var a, b</c> counts as two.</summary>
    public static (int Count, Statement? Last) Count(in NodeList<Statement> statements)
    {
        var (count, last) = (0, default(Statement));
        foreach (var statement in statements)
        {
            if (Bare(statement) is { } bare)
                (count, last) = (count + ((bare as VariableDeclaration)?.Declarations.Count ?? 1), bare);
        }
        return (count, last);
    }

    /// <summary>The statement that a loop, label or <c>with</c> ends in.</summary>
    public static Statement? BodyOf(Node statement) => statement switch
    {
        ForStatement loop => loop.Body,
        ForInStatement loop => loop.Body,
        ForOfStatement loop => loop.Body,
        WhileStatement loop => loop.Body,
        LabeledStatement labeled => labeled.Body,
        WithStatement with => with.Body,
        _ => null,
    };

    /// <summary>Whether the statement declares a name in the block around it.</summary>
    private static bool NeedsBraces(Statement? statement) =>
        statement is LabeledStatement labeled ? NeedsBraces(labeled.Body) : statement is Declaration and not VariableDeclaration { Kind: VariableDeclarationKind.Var };
}
