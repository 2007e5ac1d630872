using Acornima.Ast;

namespace TsModules.Build.Engine.Scripts;

internal static class GlobalNames
{
    /// <summary>
    /// The global that a UMD header sets when it finds no loader, or a script's only top-level <c>let</c>, <c>const</c> or class.
    /// Neither can be learnt by watching <c>window</c>: the first is not set under RequireJS, and the second is no property of it.
    /// </summary>
    public static string? LeftBy(Program program, List<Extent> defineTests)
    {
        if (defineTests.Count > 0)
            return Choice(program, defineTests[0]) is { } choice ? Assigned(choice).FirstOrDefault() : null;
        var names = program.Body.SelectMany(statement => statement switch
        {
            ClassDeclaration type => [type.Id],
            VariableDeclaration { Kind: not VariableDeclarationKind.Var } variables => variables.Declarations.Select(variable => variable.Id),
            _ => Enumerable.Empty<Node?>(),
        });
        return names.Take(2).ToList() is [Identifier only] ? only.Name : null;
    }

    /// <summary>The innermost chain of <c>if</c> and <c>?:</c> around the test.</summary>
    private static Node? Choice(Node node, Extent test)
    {
        Node? choice = null;
        for (Node? current = node; current is not null; current = current.ChildNodes.FirstOrDefault(child => child.Start <= test.Start && test.End <= child.End))
        {
            if (current is IFunction)
                choice = null;
            else if (current is IfStatement or ConditionalExpression)
                choice ??= current;
        }
        return choice;
    }

    private static IEnumerable<string> Assigned(Node choice)
    {
        var pending = new Stack<Node>([choice]);
        while (pending.TryPop(out var node))
        {
            if (node is AssignmentExpression { Left: MemberExpression member } && IsRoot(member.Object) && CompilerForms.PropertyName(member) is { } name and not "exports"
                && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '$') && name is [not (>= '0' and <= '9'), ..])
            {
                yield return name;
            }
            if (node is not CallExpression { Callee: Identifier { Name: "define" } })
            {
                foreach (var child in node.ChildNodes.Reverse())
                    pending.Push(child);
            }
        }
    }

    private static bool IsRoot(Expression owner) => owner is not (MemberExpression or Identifier { Name: "module" or "exports" });
}
