using Acornima.Ast;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

/// <summary>The names that statements declare.</summary>
internal static class Declarations
{
    /// <summary>Those of <c>var</c> and <c>function</c>, which belong to the whole function.</summary>
    public static List<string> Hoisted(in NodeList<Statement> statements)
    {
        List<string> names = [];
        foreach (var statement in statements)
            Hoist(statement, names);
        return names;
    }

    /// <summary>Those of <c>let</c>, <c>const</c> and <c>class</c>, which belong to the block.</summary>
    public static List<string>? Lexical(Node? statement) => statement switch
    {
        ClassDeclaration { Id: { } id } => [id.Name],
        VariableDeclaration { Kind: not VariableDeclarationKind.Var } => BoundNames.TextsOf(statement),
        _ => null,
    };

    private static void Hoist(Node node, List<string> names)
    {
        switch (node)
        {
            case VariableDeclaration { Kind: VariableDeclarationKind.Var }:
                names.AddRange(BoundNames.TextsOf(node));
                break;
            case FunctionDeclaration { Id: { } id }:
                names.Add(id.Name);
                break;
            case (Statement and not (Declaration or ExpressionStatement or ReturnStatement)) or SwitchCase or CatchClause:
                foreach (var child in node.ChildNodes)
                    Hoist(child, names);
                break;
        }
    }
}
