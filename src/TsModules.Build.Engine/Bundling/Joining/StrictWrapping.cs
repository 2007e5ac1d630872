using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>
/// Keeps a strict script strict in a sloppy bundle. Its statements go into strict functions, but a <c>let</c>,
/// <c>const</c> or <c>class</c> is only global at the top level: there the values are wrapped, and a class is strict anyway.
/// </summary>
internal static class StrictWrapping
{
    public const string Open = "!function(){" + Seams.UseStrict;
    public const string Close = "}.call(this);";

    /// <summary>The edits for a script whose functions move away and whose <c>var</c>s become assignments.</summary>
    public static TextEdit[] Edits(List<Statement> statements, GlobalUse[] uses)
    {
        // A function would hide a global named arguments. An arrow does not, but ES5 has none.
        var (open, close) = uses.Any(use => use.Name == "arguments" && MentionsOutsideFunctions(statements)) ? ("(()=>{" + Seams.UseStrict, "})();") : (Open, Close);
        var edits = new List<TextEdit>();
        Statement? last = null;

        void EndRun()
        {
            if (last is not null)
                edits.Add(new(last.End, last.End, close));
            last = null;
        }

        foreach (var statement in statements)
        {
            if (TopLevel.IsLexical(statement))
            {
                EndRun();
                WrapValues(statement, edits);
            }
            else if (statement is not FunctionDeclaration && (statement is not VariableDeclaration vars || vars.Declarations.Any(declarator => declarator.Init is not null)))
            {
                if (last is null)
                    edits.Add(new(statement.Start, statement.Start, open));
                last = statement;
            }
        }
        EndRun();
        return [.. edits];
    }

    private static bool MentionsOutsideFunctions(IEnumerable<Node> nodes) => nodes.Any(node =>
        node is Identifier { Name: "arguments", UserData: not null } || (node is not (FunctionDeclaration or FunctionExpression) && MentionsOutsideFunctions(node.ChildNodes)));

    private static void WrapValues(Node node, List<TextEdit> edits)
    {
        switch (node)
        {
            case VariableDeclarator declarator:
                WrapValues(declarator.Id, edits);
                Wrap(declarator.Init, declarator.Id, edits);
                break;
            case AssignmentPattern withDefault:
                WrapValues(withDefault.Left, edits);
                Wrap(withDefault.Right, withDefault.Left, edits);
                break;
            case Property property:
                Wrap(property.Computed ? property.Key : null, null, edits);
                WrapValues(property.Value, edits);
                break;
            case VariableDeclaration or ArrayPattern or ObjectPattern or RestElement:
                foreach (var child in node.ChildNodes)
                    WrapValues(child, edits);
                break;
        }
    }

    private static void Wrap(Expression? value, Node? target, List<TextEdit> edits)
    {
        if (value is null or Literal or Identifier or ClassExpression)
            return;

        // A function without a name takes its variable's. In the wrapper it takes a key's instead.
        var key = value is ArrowFunctionExpression or FunctionExpression { Id: null } && target is Identifier name ? $"[{JsonText.Quote(name.Name)}]" : null;
        edits.Add(new(value.Start, value.Start, "(()=>{" + Seams.UseStrict + (key is null ? "return " : $"return{{{key}:")));
        edits.Add(new(value.End, value.End, (key is null ? "" : "}" + key) + "})()"));
    }
}
