using Acornima.Ast;

namespace TsModules.Build.Engine.Scripts;

/// <summary>The names that a declaration or a binding pattern declares.</summary>
internal static class BoundNames
{
    public static IEnumerable<Identifier> Of(Node? node) => node switch
    {
        Identifier name => [name],
        FunctionDeclaration function => Of(function.Id),
        ClassDeclaration type => Of(type.Id),
        VariableDeclarator declarator => Of(declarator.Id),
        AssignmentPattern withDefault => Of(withDefault.Left),
        Property property => Of(property.Value),
        VariableDeclaration or ArrayPattern or ObjectPattern or RestElement => node.ChildNodes.SelectMany(Of),
        _ => [],
    };

    public static List<string> TextsOf(Node? node) => [.. Of(node).Select(name => name.Name)];
}
