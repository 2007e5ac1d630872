using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>Recognises a script that only defines a module, and so means the same inside a function.</summary>
internal static class ModuleDefinition
{
    public static CallExpression? Of(Program program) =>
        program.Body.Where(statement => statement is not (Directive or EmptyStatement)).Take(2).ToList() is [ExpressionStatement { Expression: CallExpression call }]
        && call.Callee is Identifier { Name: "define" } or MemberExpression { Object: Identifier, Computed: false, Property: Identifier { Name: "define" } }
        && call.Arguments.All(IsInert) ? call : null;

    private static bool IsInert(Node? argument) =>
        argument is Literal or FunctionExpression || (argument is ArrayExpression array && array.Elements.All(IsInert));
}
