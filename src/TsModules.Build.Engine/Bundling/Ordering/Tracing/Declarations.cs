using Acornima.Ast;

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
        VariableDeclaration { Kind: not VariableDeclarationKind.Var } => Bound(statement, []),
        _ => null,
    };

    public static List<string> Bound(Node? pattern, List<string> names)
    {
        switch (pattern)
        {
            case Identifier identifier:
                names.Add(identifier.Name);
                break;
            case VariableDeclarator declarator:
                return Bound(declarator.Id, names);
            case AssignmentPattern withDefault:
                return Bound(withDefault.Left, names);
            case Property property:
                return Bound(property.Value, names);
            case not null:
                foreach (var child in pattern.ChildNodes)
                    Bound(child, names);
                break;
        }
        return names;
    }

    private static void Hoist(Node node, List<string> names)
    {
        switch (node)
        {
            case VariableDeclaration { Kind: VariableDeclarationKind.Var }:
                Bound(node, names);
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
