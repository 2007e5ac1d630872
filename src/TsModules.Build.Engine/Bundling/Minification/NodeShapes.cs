using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Compares what two nodes hold besides their children. A kind of node that is not listed equals nothing.</summary>
internal static class NodeShapes
{
    public static bool AreEqual(Node a, Node b) => a.Type == b.Type && a.Type switch
    {
        NodeType.Literal => AreEqual((Literal)a, (Literal)b),
        NodeType.MemberExpression => ((MemberExpression)a).Optional == ((MemberExpression)b).Optional,
        NodeType.CallExpression => ((CallExpression)a).Optional == ((CallExpression)b).Optional,
        NodeType.BinaryExpression or NodeType.LogicalExpression => ((BinaryExpression)a).Operator == ((BinaryExpression)b).Operator,
        NodeType.UnaryExpression or NodeType.UpdateExpression => (UnaryExpression)a is var x && (UnaryExpression)b is var y && x.Operator == y.Operator && x.Prefix == y.Prefix,
        NodeType.AssignmentExpression => ((AssignmentExpression)a).Operator == ((AssignmentExpression)b).Operator,
        NodeType.ExpressionStatement => (a as Directive)?.Value == (b as Directive)?.Value,
        NodeType.VariableDeclaration => AreEqual((VariableDeclaration)a, (VariableDeclaration)b),
        NodeType.FunctionDeclaration or NodeType.FunctionExpression or NodeType.ArrowFunctionExpression =>
            (IFunction)a is var x && (IFunction)b is var y && x.Async == y.Async && x.Generator == y.Generator && x.Id?.Name == y.Id?.Name,
        NodeType.ClassDeclaration or NodeType.ClassExpression => ((IClass)a).Id?.Name == ((IClass)b).Id?.Name,
        NodeType.Property => AreEqual((Property)a, (Property)b),
        NodeType.MethodDefinition or NodeType.PropertyDefinition =>
            (ClassProperty)a is var x && (ClassProperty)b is var y && x.Kind == y.Kind && x.Static == y.Static && x.Computed == y.Computed,
        NodeType.ArrayExpression => HaveEqualHoles(((ArrayExpression)a).Elements, ((ArrayExpression)b).Elements),
        NodeType.ArrayPattern => HaveEqualHoles(((ArrayPattern)a).Elements, ((ArrayPattern)b).Elements),
        NodeType.TemplateElement => ((TemplateElement)a).Value.Raw == ((TemplateElement)b).Value.Raw,
        NodeType.PrivateIdentifier => ((PrivateIdentifier)a).Name == ((PrivateIdentifier)b).Name,
        NodeType.YieldExpression => ((YieldExpression)a).Delegate == ((YieldExpression)b).Delegate,
        NodeType.ForOfStatement => ((ForOfStatement)a).Await == ((ForOfStatement)b).Await,
        NodeType.ImportExpression => ((ImportExpression)a).Phase == ((ImportExpression)b).Phase,
        NodeType.ImportDeclaration => ((ImportDeclaration)a).Phase == ((ImportDeclaration)b).Phase,
        NodeType.ImportSpecifier => KeyText(((ImportSpecifier)a).Imported) == KeyText(((ImportSpecifier)b).Imported),
        NodeType.ExportSpecifier => KeyText(((ExportSpecifier)a).Exported) == KeyText(((ExportSpecifier)b).Exported),

        NodeType.Identifier or NodeType.ThisExpression or NodeType.Super or NodeType.MetaProperty or NodeType.NewExpression
            or NodeType.ObjectExpression or NodeType.ObjectPattern or NodeType.SpreadElement or NodeType.RestElement or NodeType.AssignmentPattern
            or NodeType.ConditionalExpression or NodeType.SequenceExpression or NodeType.ChainExpression or NodeType.AwaitExpression
            or NodeType.TemplateLiteral or NodeType.TaggedTemplateExpression or NodeType.VariableDeclarator or NodeType.ClassBody
            or NodeType.Program or NodeType.BlockStatement or NodeType.StaticBlock or NodeType.IfStatement or NodeType.LabeledStatement
            or NodeType.ForStatement or NodeType.ForInStatement or NodeType.WhileStatement or NodeType.DoWhileStatement
            or NodeType.SwitchStatement or NodeType.SwitchCase or NodeType.TryStatement or NodeType.CatchClause or NodeType.WithStatement
            or NodeType.ReturnStatement or NodeType.ThrowStatement or NodeType.BreakStatement or NodeType.ContinueStatement
            or NodeType.DebuggerStatement or NodeType.ImportDefaultSpecifier or NodeType.ImportNamespaceSpecifier or NodeType.ImportAttribute
            or NodeType.ExportAllDeclaration or NodeType.ExportDefaultDeclaration or NodeType.ExportNamedDeclaration => true,
        _ => false,
    };

    /// <summary>The name that a key gives, whether it is in quotes or not; null for a number or a private name.</summary>
    public static string? KeyText(Node key) => (key as Identifier)?.Name ?? (key as StringLiteral)?.Value;

    /// <summary>Whether <paramref name="a"/> is <c>true</c> or <c>false</c>, and <paramref name="b"/> the same as <c>!0</c> or <c>!1</c>.</summary>
    public static bool IsShortBoolean(Node a, Node b) =>
        a is BooleanLiteral boolean && b is UnaryExpression { Operator: Acornima.Operator.LogicalNot, Argument: NumericLiteral number } && boolean.Value == (number.Value == 0);

    private static bool AreEqual(VariableDeclaration a, VariableDeclaration b) => a.Kind == b.Kind || (b.Kind == VariableDeclarationKind.Let && Variables.CanBeLet(a));

    private static bool AreEqual(Literal a, Literal b) => a.Kind == b.Kind && a switch
    {
        StringLiteral text => text.Value == ((StringLiteral)b).Value,
        NumericLiteral number => number.Value == ((NumericLiteral)b).Value,
        _ => a.Raw == b.Raw,
    };

    /// <summary>Shorthand must not appear in ES5 code, and only the long form of <c>__proto__</c> sets the prototype.</summary>
    private static bool AreEqual(Property a, Property b) =>
        a.Kind == b.Kind && a.Computed == b.Computed && a.Method == b.Method
        && (a.Shorthand == b.Shorthand || (a.Shorthand && KeyText(a.Key) != "__proto__"));

    private static bool HaveEqualHoles<T>(in NodeList<T> a, in NodeList<T> b)
        where T : Node?
    {
        var equal = a.Count == b.Count;
        for (var i = 0; equal && i < a.Count; i++)
            equal = (a[i] is null) == (b[i] is null);
        return equal;
    }
}
