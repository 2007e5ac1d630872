using Acornima;
using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>
/// Rewrites a script into the part of JavaScript that NUglify reads and prints correctly. Nothing here is trusted:
/// the guard compares the final text with the real input, so a mistake costs a fallback and never a wrong program.
/// </summary>
internal sealed class Masking
{
    private readonly ParsedScript _script;
    private readonly Repairs _repairs;
    private readonly MaskEdits _edits;
    private readonly Masks _masks;
    private readonly Shortening _shortening;
    private int _statementStart = -1;

    private Masking(ParsedScript script, Repairs repairs)
    {
        (_script, _repairs, _edits, _masks) = (script, repairs, new(script.Code), new(script.Code));
        _shortening = new(_edits, repairs);
    }

    public static MaskedScript Apply(ParsedScript script, Repairs repairs)
    {
        var masking = new Masking(script, repairs);
        foreach (var offset in script.MissingSemicolons)
            masking._edits.Insert(offset, ";");

        // NUglify obeys comments (@cc_on, ///#DEBUG, ///#SOURCE), so it sees none. Licences are put back at the end.
        foreach (var comment in script.Comments)
            masking._edits.Replace(comment.Start, comment.End, " ");
        masking.Visit(script.Tree, script.Tree);
        return masking._edits.Apply(masking._masks);
    }

    private void Visit(Node node, Node parent)
    {
        if (_repairs.IsHidden(node))
        {
            Hide(node);
            return;
        }
        switch (node.Type)
        {
            case NodeType.Identifier:
                if (!PlainTokens.IsName((Identifier)node))
                    Mask(node);
                return;
            case NodeType.Literal:
                if (PlainTokens.IsLiteral((Literal)node))
                    _shortening.ShortenLiteral((Literal)node, parent);
                else
                    Mask(node);
                return;
            case NodeType.PrivateIdentifier or NodeType.Super:
            case NodeType.YieldExpression when node is YieldExpression { Argument: null }:
                Mask(node);
                return;
            case NodeType.MetaProperty:
                Mask(node.Start, node.End, ((MetaProperty)node).Meta.Name == "new" ? "new.target" : "import.meta");
                return;
            case NodeType.TemplateElement:
                if (node.End > node.Start)
                    _edits.Replace(node.Start, node.End, _masks.TemplateText(_script.TextOf(node)));
                return;

            // NUglify drops a "use strict" that it finds redundant, and adds its own.
            case NodeType.ExpressionStatement when node is Directive directive:
                Mask(directive.Expression);
                return;
            case NodeType.ExpressionStatement:
                _statementStart = node.Start;
                break;

            // NUglify loses the semicolon before an empty else, and after an empty body puts the next method in parentheses.
            case NodeType.BlockStatement or NodeType.EmptyStatement when (parent is IfStatement || Statements.BodyOf(parent) == node) && Statements.Bare((Statement)node) is null:
                _edits.Overrule(node.Start, node.End, _masks.Syntax(" ", ";", ";"));
                return;
            case NodeType.Property or NodeType.MethodDefinition or NodeType.PropertyDefinition:
                VisitProperty((IProperty)node);
                return;
            case NodeType.MemberExpression when _shortening.TryDot((MemberExpression)node, _script.Code):
                Visit(((MemberExpression)node).Object, node);
                return;
            case NodeType.ImportDeclaration or NodeType.ExportAllDeclaration:
            case NodeType.ExportNamedDeclaration when node is ExportNamedDeclaration { Declaration: null }:
                Hide(node);
                return;
            case NodeType.ExportNamedDeclaration or NodeType.ExportDefaultDeclaration:
                VisitExport(node);
                return;
            case NodeType.ImportExpression:
                Mask(node.Start, node.Start + "import".Length, "import");
                break;

            // NUglify reads the middle of a%b%c as a token to replace.
            case NodeType.BinaryExpression when node is BinaryExpression { Operator: Operator.Remainder } remainder:
                _edits.Insert(remainder.Right.Start, " ");
                break;

            // NUglify would join a < !--b into an HTML comment.
            case NodeType.UnaryExpression when node is UnaryExpression { Operator: Operator.LogicalNot, Argument: UpdateExpression step } && parent is NonLogicalBinaryExpression:
                _edits.Insert(step.Start, _masks.Syntax("", " ", "+"));
                break;
            case NodeType.ArrowFunctionExpression:
                MaskArrow((ArrowFunctionExpression)node);
                break;

            // NUglify drops the braces around a do's one statement, even where they are its scope.
            case NodeType.DoWhileStatement when ((DoWhileStatement)node).Body is BlockStatement block && Statements.Bare(block) == block:
                _edits.Insert(block.Start + 1, _masks.Syntax("", "", ";"));
                break;

            // NUglify reads an array pattern here, and no object pattern.
            case NodeType.CatchClause when ((CatchClause)node).Param is ObjectPattern pattern:
                _edits.Insert(pattern.Start, _masks.Syntax("[", "", ","));
                _edits.Close(pattern.End, _masks.Syntax(",", "", "]"));
                break;

            // NUglify drops an a that has no value from var a, a.
            case NodeType.VariableDeclaration when node is VariableDeclaration { Declarations.Count: > 1 } declaration && Variables.Redeclares(declaration):
                foreach (var declarator in declaration.Declarations.Where(declarator => declarator.Init is null))
                    _edits.Close(declarator.End, _masks.Syntax("=", "", ""));
                break;

            // NUglify loses a hole at the end of an array.
            case NodeType.ArrayExpression when node is ArrayExpression { Elements: [.., null] }:
            case NodeType.ArrayPattern when node is ArrayPattern { Elements: [.., null] }:
                _edits.Insert(node.End - 1, _masks.Syntax(",", "", ""));
                break;
            default:
                _shortening.ShortenStatement(node);
                break;
        }
        foreach (var child in node.ChildNodes)
            Visit(child, node);
    }

    private void VisitProperty(IProperty property)
    {
        var key = property.Key;
        if (property.Computed || (key is StringLiteral && property is Property { Kind: PropertyKind.Init, Method: false }))
            Visit(key, (Node)property);
        else if (property is Property { Shorthand: true })
            _edits.Insert(key.Start, (PlainTokens.IsName((Identifier)key) ? ((Identifier)key).Name : _masks.Token(_script.TextOf(key))) + ":");
        else if (key is not Identifier name || !PlainTokens.IsName(name) || CouldBecomeShorthand(name, property.Value))
            _edits.Replace(key.Start, key.End, " " + _masks.Key(_script.TextOf(key)));

        if (property.Value is { } value)
            Visit(value, (Node)property);
    }

    /// <summary>NUglify prints <c>{a: a}</c> as <c>{a}</c>, which an ES5 browser cannot read. A short key may equal a new name.</summary>
    private static bool CouldBecomeShorthand(Identifier key, Node? value) =>
        (value is AssignmentPattern withDefault ? withDefault.Left : value) is Identifier name && (name.Name == key.Name || key.Name.Length <= NUglifyRenaming.LongestNewName);

    private static bool HasDefault(Node pattern) => pattern is AssignmentPattern || pattern.ChildNodes.Any(HasDefault);

    private void MaskArrow(ArrowFunctionExpression arrow)
    {
        // NUglify takes an arrow that starts a statement for a declaration.
        if (arrow.Start == _statementStart)
            _edits.Insert(arrow.Start, " " + _masks.Syntax("", "", "="));

        // AngularJS finds the parameter of "async (a) =>", and before 1.5 that of any arrow, by its parentheses.
        if (!_script.Options.Mangle && arrow.Params is [Identifier only] && _script.Code.AsSpan(arrow.Start, only.Start - arrow.Start).Contains('('))
            _edits.Insert(only.End, _masks.Syntax(",", "", ""));

        // NUglify loses the defaults inside an arrow's patterns and misreads an async one's, so such an arrow goes through as a function.
        var losesDefaults = false;
        foreach (var parameter in arrow.Params)
            losesDefaults |= parameter is not Identifier && HasDefault(parameter is AssignmentPattern withDefault && !arrow.Async ? withDefault.Left : parameter);
        if (!losesDefaults)
            return;
        var head = _script.Tokens[_script.TokenAt(arrow.Start) + (arrow.Async ? 1 : 0)];
        var token = _script.Tokens.Skip(_script.TokenAt(arrow.Params[^1].End)).First(token => _script.Code[token.Start] == '=');
        var isConcise = arrow.Body is Expression;
        _edits.Replace(head.Start, head.End, " " + _masks.Syntax(arrow.Async ? " function(" : "function(", "(", ","));
        _edits.Replace(token.Start, isConcise ? token.End : arrow.Body.Start + 1, isConcise ? _masks.Syntax("{", "=>", "=") : _masks.Syntax("{", "=>{", ";"));
        if (isConcise)
            _edits.Close(arrow.End, _masks.Syntax(";", "", "}"));
    }

    private void VisitExport(Node export)
    {
        var isDefault = export is ExportDefaultDeclaration;
        var exported = isDefault ? ((ExportDefaultDeclaration)export).Declaration : ((ExportNamedDeclaration)export).Declaration!;
        var keywordsEnd = _script.Tokens[_script.TokenAt(export.Start) + (isDefault ? 1 : 0)].End;
        _edits.Replace(export.Start, keywordsEnd, _masks.Syntax("", isDefault ? "export default" : "export", exported is Expression ? "=" : ";"));

        // Without its keywords, a declaration needs a name.
        if (exported is FunctionDeclaration { Id: null } or ClassDeclaration { Id: null })
        {
            var modifiers = exported is FunctionDeclaration function ? (function.Async ? 1 : 0) + (function.Generator ? 1 : 0) : 0;
            _edits.Insert(_script.Tokens[_script.TokenAt(exported.Start) + modifiers].End, _masks.Syntax(" ", "", "") + " ");
        }
        Visit(exported, export);
    }

    private void Hide(Node piece)
    {
        var names = Pieces.NamesIn(piece).Select(name => PlainTokens.IsName(name) ? name : _masks.Token(name));
        var semicolon = _script.MissingSemicolons.Contains(piece.End) ? "" : ";";
        _edits.Replace(piece.Start, piece.End, _masks.Statement(SafeForm.Of(piece, _script), names) + semicolon);
    }

    private void Mask(Node token) => Mask(token.Start, token.End, _script.TextOf(token));

    private void Mask(int start, int end, string text)
    {
        // The text may have touched its neighbour, as in return"a" or /a/in b.
        _edits.Insert(start, " ");
        _edits.Replace(start, end, _masks.Token(text) + " ");
    }
}
