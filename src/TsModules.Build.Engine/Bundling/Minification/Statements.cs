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

    /// <summary>The block's statement, if it has exactly one.</summary>
    public static Statement? Only(BlockStatement block) => Count(block.Body) is (1, var only) ? only : null;

    /// <summary>How many of the statements do something, and the last of those, bare.</summary>
    public static (int Count, Statement? Last) Count(in NodeList<Statement> statements)
    {
        var (count, last) = (0, default(Statement));
        foreach (var statement in statements)
        {
            if (Bare(statement) is { } bare)
                (count, last) = (count + 1, bare);
        }
        return (count, last);
    }

    /// <summary>Whether the statement declares a name in the block around it.</summary>
    public static bool NeedsBraces(Statement? statement) =>
        statement is LabeledStatement labeled ? NeedsBraces(labeled.Body) : statement is Declaration and not VariableDeclaration { Kind: VariableDeclarationKind.Var };
}
