using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>
/// Checks that two scripts are one program: the same tree, with variables that correspond one to one. They may differ in
/// needless braces, parentheses and empty statements, in how a literal or key is spelt, in names that nothing can observe,
/// and by the rewrites of <see cref="Shortening"/>.
/// </summary>
internal sealed class Guard
{
    private readonly Variable?[] _outputOf;
    private readonly Variable?[] _inputOf;
    private readonly string _inputCode;
    private readonly string _outputCode;
    private readonly bool _wantsMap;
    private readonly bool _wantsAnchors;

    public Guard(ParsedScript input, ParsedScript output)
    {
        (_outputOf, _inputOf) = (new Variable?[input.Variables.Count], new Variable?[output.Variables.Count]);
        (_inputCode, _outputCode) = (input.Code, output.Code);
        (_wantsMap, _wantsAnchors) = (input.Options.Map, input.Comments.Count > 0);
        if (!Match(input.Tree, output.Tree))
            Changes.Add(-1);
    }

    public bool Accepts => Changes.Count == 0 && NameClashes.Count == 0;

    /// <summary>The input offsets of the innermost statements that differ; -1 for the whole script.</summary>
    public List<int> Changes { get; } = [];

    /// <summary>The input's variables that were renamed wrongly, each with the offset where it showed.</summary>
    public List<(string Name, int Offset)> NameClashes { get; } = [];

    /// <summary>Where the matched nodes start, as <see cref="MappedText.Map"/>.</summary>
    public List<int> Map { get; } = [];

    /// <summary>Pairs of offsets like <see cref="Map"/>, for the places where a comment or line break cannot change the meaning.</summary>
    public List<int> Anchors { get; } = [];

    private static bool OpensHtmlComment(string code, Node unary) => unary.Start > 0 && code.AsSpan(unary.Start - 1).StartsWith("<!--");

    private bool Match(Node? a, Node? b)
    {
        if (a is null || b is null)
            return a == b;
        if (a.Type != NodeType.Program)
            Mark(a.Start, b.Start, isAnchor: a.Type is NodeType.Property or NodeType.MethodDefinition or NodeType.PropertyDefinition);
        if (!NodeShapes.AreEqual(a, b))
            return NodeShapes.IsShortBoolean(a, b);
        switch (a.Type)
        {
            case NodeType.Identifier:
                return MatchNames((Identifier)a, (Identifier)b);
            case NodeType.MemberExpression:
                return MatchMembers((MemberExpression)a, (MemberExpression)b);

            // f = () => {} names the function, and (f) = () => {} does not.
            case NodeType.AssignmentExpression when a is AssignmentExpression { Left: Identifier }:
            case NodeType.AssignmentPattern when a is AssignmentPattern { Left: Identifier }:
                return (_inputCode[a.Start] == '(') == (_outputCode[b.Start] == '(') && MatchChildren(a, b, hasBody: false);

            // A module has no HTML comments, so the parser reads a<!--b as operators there. Chromium refuses it.
            case NodeType.UnaryExpression when OpensHtmlComment(_outputCode, b) && !OpensHtmlComment(_inputCode, a):
                return false;
            case NodeType.Program:
                return MatchLists(((Program)a).Body, ((Program)b).Body);
            case NodeType.BlockStatement or NodeType.StaticBlock:
                var matches = MatchLists(((BlockStatement)a).Body, ((BlockStatement)b).Body);
                Mark(a.End - 1, b.End - 1, isAnchor: true);
                return matches;
            case NodeType.SwitchCase:
                return Match(((SwitchCase)a).Test, ((SwitchCase)b).Test) && MatchLists(((SwitchCase)a).Consequent, ((SwitchCase)b).Consequent);
            case NodeType.IfStatement:
                return MatchIfs((IfStatement)a, (IfStatement)b);
            case NodeType.ForStatement:
                var (x, y) = ((ForStatement)a, (ForStatement)b);
                return Match(x.Init, y.Init) && Match(x.Test, y.Test) && Match(x.Update, y.Update) && MatchStatements(x.Body, y.Body);
            case NodeType.ForInStatement or NodeType.ForOfStatement or NodeType.WhileStatement or NodeType.DoWhileStatement or NodeType.WithStatement or NodeType.LabeledStatement:
                return MatchChildren(a, b, hasBody: true);
            case NodeType.TryStatement:
                var (first, second) = ((TryStatement)a, (TryStatement)b);
                return Match(first.Block, second.Block) && Match(first.Handler, second.Handler) && MatchStatements(first.Finalizer, second.Finalizer);
            case NodeType.Property:
                return MatchProperties((IProperty)a, (IProperty)b);
            case NodeType.MethodDefinition or NodeType.PropertyDefinition:
                if (!MatchProperties((IProperty)a, (IProperty)b))
                    Changes.Add(a.Start);
                return true;
            default:
                return MatchChildren(a, b, hasBody: false);
        }
    }

    private bool MatchChildren(Node a, Node b, bool hasBody)
    {
        var others = b.ChildNodes.GetEnumerator();
        foreach (var child in a.ChildNodes)
        {
            if (!others.MoveNext())
                return false;
            var isBody = hasBody && child is Statement && (child.End == a.End || a is DoWhileStatement);
            if (!(isBody ? others.Current is Statement other && MatchStatements((Statement)child, other) : Match(child, others.Current)))
                return false;
        }
        return !others.MoveNext();
    }

    private bool MatchIfs(IfStatement a, IfStatement b) =>
        (Statements.Bare(a.Alternate) is null) == (Statements.Bare(b.Alternate) is null)
        && Match(a.Test, b.Test) && MatchStatements(a.Consequent, b.Consequent) && MatchStatements(a.Alternate, b.Alternate);

    private bool MatchProperties(IProperty a, IProperty b)
    {
        var isNamed = !a.Computed && NodeShapes.KeyText(a.Key) is not null;
        if (isNamed)
            Mark(a.Key.Start, b.Key.Start, isAnchor: false);
        return (isNamed ? NodeShapes.KeyText(a.Key) == NodeShapes.KeyText(b.Key) : Match(a.Key, b.Key)) && Match(a.Value, b.Value);
    }

    /// <summary>A difference inside a statement is noted and goes no further out, so one pass finds them all.</summary>
    private bool MatchStatements(Statement? a, Statement? b)
    {
        (a, b) = (Statements.Bare(a), Statements.Bare(b));
        if (a is null || b is null)
            return a == b;
        Mark(a.Start, b.Start, isAnchor: true);
        if (!(a is NestedBlockStatement block && b is VariableDeclaration { Kind: VariableDeclarationKind.Var } ? MatchLists(block.Body, NodeList.From(b)) : Match(a, b)))
            Changes.Add(a.Start);
        return true;
    }

    private bool MatchLists(in NodeList<Statement> a, in NodeList<Statement> b)
    {
        var (sameLength, changes) = (Statements.Count(a).Count == Statements.Count(b).Count, Changes.Count);
        var (next, declared) = (0, 0);
        foreach (var statement in a)
        {
            if (Statements.Bare(statement) is not { } bare)
                continue;
            while (next < b.Count && Statements.Bare(b[next]) is null)
                next++;
            if (next == b.Count)
            {
                Changes.Add(statement.Start);
            }
            else if (bare is VariableDeclaration part && Statements.Bare(b[next]) is VariableDeclaration joined)
            {
                if (!MatchDeclarators(part, joined, declared))
                    Changes.Add(part.Start);
                declared += part.Declarations.Count;
                if (declared >= joined.Declarations.Count)
                    (next, declared) = (next + 1, 0);
            }
            else
            {
                MatchStatements(bare, b[next++]);
                declared = 0;
            }

            // After a statement that was split or lost, the rest are out of step through no fault of their own.
            if (!sameLength && Changes.Count > changes)
                return true;
        }
        return sameLength;
    }

    /// <summary>Neighbouring declarations may have become one, in which <paramref name="part"/> starts at <paramref name="first"/>.</summary>
    private bool MatchDeclarators(VariableDeclaration part, VariableDeclaration joined, int first)
    {
        var matches = NodeShapes.AreEqual(part, joined) && first + part.Declarations.Count <= joined.Declarations.Count;
        if (matches)
            Mark(first == 0 ? part.Start : part.Declarations[0].Start, first == 0 ? joined.Start : joined.Declarations[first].Start, isAnchor: true);
        for (var i = 0; matches && i < part.Declarations.Count; i++)
            matches = Match(part.Declarations[i], joined.Declarations[first + i]);
        return matches;
    }

    private bool MatchMembers(MemberExpression a, MemberExpression b)
    {
        if (!Match(a.Object, b.Object))
            return false;
        if (a.Computed == b.Computed)
            return Match(a.Property, b.Property);
        Mark(a.Property.Start, b.Property.Start, isAnchor: false);
        return a.Property is StringLiteral key && !b.Computed && key.Value == (b.Property as Identifier)?.Name;
    }

    private bool MatchNames(Identifier a, Identifier b)
    {
        if (a.UserData is not Variable input || b.UserData is not Variable output)
            return a.UserData is null && b.UserData is null && a.Name == b.Name;
        var (expected, owner) = (_outputOf[input.Index] ??= output, _inputOf[output.Index] ??= input);
        if (expected != output || owner != input || ((input.KeepsName || output.KeepsName) && a.Name != b.Name))
        {
            NameClashes.Add((input.Name, a.Start));
            NameClashes.Add((owner.Name, a.Start));
        }
        return true;
    }

    private void Mark(int input, int output, bool isAnchor)
    {
        if (_wantsMap)
            Add(Map, input, output);
        if (isAnchor && _wantsAnchors)
            Add(Anchors, input, output);
    }

    private static void Add(List<int> pairs, int input, int output)
    {
        if (pairs.Count > 0 && pairs[^2] >= output)
            return;
        pairs.Add(output);
        pairs.Add(input);
    }
}
