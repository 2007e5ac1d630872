using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>
/// The few rewrites that still pay after gzip. NUglify knows most of them, but only as part of passes that miscompile.
/// The <see cref="Guard"/> has a rule for each.
/// </summary>
internal sealed class Shortening(MaskEdits edits, Repairs repairs)
{
    /// <summary>NUglify compares each variable of a declaration with all before it.</summary>
    private const int MostJoined = 500;

    /// <summary>The statements that an <c>else</c> follows, which an <c>if</c> at their end would take for its own.</summary>
    private readonly HashSet<Node> _beforeElse = [];

    public void ShortenStatement(Node node)
    {
        switch (node.Type)
        {
            case NodeType.VariableDeclaration when Variables.CanBeLet((VariableDeclaration)node):
                edits.Replace(node.Start, node.Start + "const".Length, "let");
                break;
            case NodeType.Program:
                JoinDeclarations(((Program)node).Body);
                break;
            case NodeType.BlockStatement:
                JoinDeclarations(((BlockStatement)node).Body);
                break;
            case NodeType.IfStatement:
                var choice = (IfStatement)node;
                DropBraces(choice.Consequent, beforeElse: choice.Alternate is not null);
                DropBraces(choice.Alternate, _beforeElse.Contains(node));
                break;
            case NodeType.ForStatement or NodeType.ForInStatement or NodeType.ForOfStatement or NodeType.WhileStatement or NodeType.LabeledStatement or NodeType.WithStatement:
                DropBraces(Statements.BodyOf(node), _beforeElse.Contains(node));
                break;
        }
    }

    public void ShortenLiteral(Literal literal, Node parent)
    {
        if (literal is BooleanLiteral boolean && TakesUnary(parent, literal))
            edits.Replace(literal.Start, literal.End, boolean.Value ? "!0" : "!1");
        else if (literal is NumericLiteral { Raw: ['0', '.', _, ..] })
            edits.Replace(literal.Start, literal.Start + 1, " ");
    }

    /// <summary><c>a["b"]</c> becomes <c>a.b</c>. TypeScript writes one for each member of an enum.</summary>
    public bool TryDot(MemberExpression member, string code)
    {
        if (member is not { Property: StringLiteral key, Optional: false, Object: Identifier or MemberExpression or ThisExpression or CallExpression }
            || code[key.Start - 1] != '[' || key.End + 1 != member.End || !PlainTokens.IsWord(key.Value))
        {
            return false;
        }
        edits.Replace(key.Start - 1, member.End, $".{key.Value} ");
        return true;
    }

    private static bool TakesUnary(Node parent, Literal child) =>
        parent is not (MemberExpression or TaggedTemplateExpression or IClass or BinaryExpression { Operator: Acornima.Operator.Exponentiation })
        && (parent as CallExpression)?.Callee != child && (parent as NewExpression)?.Callee != child;

    private static VariableDeclarationKind ShortKind(VariableDeclaration declaration) => Variables.CanBeLet(declaration) ? VariableDeclarationKind.Let : declaration.Kind;

    /// <summary><c>var a; var b;</c> becomes <c>var a, b;</c>.</summary>
    private void JoinDeclarations(in NodeList<Statement> statements)
    {
        for (var i = 1; i < statements.Count; i++)
        {
            if (i % MostJoined != 0 && statements[i] is VariableDeclaration second && statements[i - 1] is VariableDeclaration first
                && ShortKind(first) == ShortKind(second) && !Variables.Redeclares(second) && !repairs.IsHidden(first) && !repairs.IsHidden(second))
            {
                edits.Overrule(first.Declarations[^1].End, second.Declarations[0].Start, ",");
            }
        }
    }

    private void DropBraces(Statement? body, bool beforeElse)
    {
        if (beforeElse && body is not (null or BlockStatement))
            _beforeElse.Add(body);
        if (body is NestedBlockStatement { Body: [var only] } && only == Statements.Bare(body) && only is not NestedBlockStatement
            && !repairs.IsHidden(body) && !(beforeElse && (only is IfStatement || Statements.BodyOf(only) is not null)))
        {
            edits.Replace(body.Start, body.Start + 1, " ");
            edits.Replace(body.End - 1, body.End, " ");
        }
    }
}
