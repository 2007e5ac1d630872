using Acornima;
using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>
/// Rewrites a script into the part of JavaScript that NUglify reads and prints correctly. Nothing here is trusted:
/// the guard compares the final text with the real input, so a mistake costs a fallback and never a wrong program.
/// </summary>
internal sealed class Masking(ParsedScript script, Repairs repairs)
{
    private readonly List<MaskedScript.Edit> _edits = [];
    private readonly Masks _masks = new(script.Code);

    public MaskedScript Apply()
    {
        foreach (var offset in script.MissingSemicolons)
            Insert(offset, ";");

        // NUglify obeys comments (@cc_on, ///#DEBUG, ///#SOURCE), so it sees none. Licences are put back at the end.
        foreach (var comment in script.Comments)
            Replace(comment.Start, comment.End, " ");
        VisitChildren(script.Tree);
        return MaskedScript.Apply(script.Code, _edits, _masks);
    }

    private void Visit(Node node)
    {
        if (repairs.IsHidden(node))
        {
            Hide(node);
            return;
        }
        switch (node.Type)
        {
            case NodeType.Identifier:
                if (!PlainTokens.IsName(script.TextOf(node)))
                    Mask(node);
                return;
            case NodeType.Literal:
                if (!PlainTokens.IsLiteral((Literal)node))
                    Mask(node);
                return;
            case NodeType.PrivateIdentifier or NodeType.Super:
                Mask(node);
                return;
            case NodeType.MetaProperty:
                Replace(node.Start, node.End, $" {_masks.Token(((MetaProperty)node).Meta.Name == "new" ? "new.target" : "import.meta")} ");
                return;
            case NodeType.TemplateElement:
                if (node.End > node.Start)
                    Replace(node.Start, node.End, _masks.Add(script.TextOf(node).ToString(), MaskKind.TemplateText));
                return;

            // NUglify drops a "use strict" that it finds redundant, and adds its own.
            case NodeType.ExpressionStatement when node is Directive directive:
                Mask(directive.Expression);
                return;
            case NodeType.Property or NodeType.MethodDefinition or NodeType.PropertyDefinition:
                VisitProperty((IProperty)node);
                return;
            case NodeType.ImportDeclaration or NodeType.ExportAllDeclaration:
            case NodeType.ExportNamedDeclaration when node is ExportNamedDeclaration { Declaration: null }:
                Hide(node);
                return;
            case NodeType.ExportNamedDeclaration or NodeType.ExportDefaultDeclaration:
                VisitExport(node);
                return;
            case NodeType.ImportExpression:
                Replace(node.Start, node.Start + "import".Length, _masks.Token("import"));
                break;

            // NUglify reads the middle of a%b%c as a token to replace.
            case NodeType.BinaryExpression when node is BinaryExpression { Operator: Operator.Remainder } remainder:
                Insert(remainder.Right.Start, " ");
                break;

            // AngularJS finds the parameter of "async (a) =>", and before 1.5 that of any arrow, by its parentheses.
            case NodeType.ArrowFunctionExpression when !script.Options.Mangle && node is ArrowFunctionExpression { Params: [Identifier only] } && script.Code.AsSpan(node.Start, only.Start - node.Start).Contains('('):
                Insert(only.End, "," + _masks.Add("", MaskKind.Suffix));
                break;

            // NUglify drops the braces around one statement, even where they are its scope.
            case NodeType.BlockStatement when node is NestedBlockStatement block && Statements.NeedsBraces(Statements.Only(block)):
                Insert(block.Start + 1, _masks.Add("", MaskKind.Prefix) + ";");
                break;
        }
        VisitChildren(node);
    }

    private void VisitChildren(Node node)
    {
        foreach (var child in node.ChildNodes)
            Visit(child);
    }

    private void VisitProperty(IProperty property)
    {
        var key = property.Key;
        if (property.Computed || (key is StringLiteral && property is Property { Kind: PropertyKind.Init, Method: false }))
            Visit(key);
        else if (property is Property { Shorthand: true })
            Insert(key.Start, (PlainTokens.IsName(script.TextOf(key)) ? script.TextOf(key).ToString() : _masks.Token(script.TextOf(key).ToString())) + ":");
        else if (key is not Identifier name || !PlainTokens.IsName(script.TextOf(key)) || CouldBecomeShorthand(name, property.Value))
            Replace(key.Start, key.End, " " + _masks.Add(script.TextOf(key).ToString(), MaskKind.Token));

        if (property.Value is { } value)
            Visit(value);
    }

    /// <summary>NUglify prints <c>{a: a}</c> as <c>{a}</c>, which an ES5 browser cannot read. A short key may equal a new name.</summary>
    private static bool CouldBecomeShorthand(Identifier key, Node? value) =>
        (value is AssignmentPattern withDefault ? withDefault.Left : value) is Identifier name && (name.Name == key.Name || key.Name.Length <= NUglifyRun.LongestNewName);

    private void VisitExport(Node export)
    {
        var isDefault = export is ExportDefaultDeclaration;
        var exported = isDefault ? ((ExportDefaultDeclaration)export).Declaration : ((ExportNamedDeclaration)export).Declaration!;
        var isValue = exported is Expression or FunctionDeclaration { Id: null } or ClassDeclaration { Id: null };
        var keywordsEnd = script.Tokens[script.TokenAt(export.Start) + (isDefault ? 1 : 0)].End;
        Replace(export.Start, keywordsEnd, _masks.Add(isDefault ? "export default" : "export", MaskKind.Prefix) + (isValue ? "=" : ";"));
        Visit(exported);
        if (isValue && exported is not Expression)
            _edits.Add(new(export.End, export.End, ";", -1));
    }

    private void Hide(Node piece)
    {
        var names = string.Join(',', Pieces.NamesIn(piece).Select(name => PlainTokens.IsName(name) ? name : _masks.Token(name)));
        var semicolon = script.MissingSemicolons.Contains(piece.End) ? "" : ";";
        Replace(piece.Start, piece.End, $" {_masks.Add(SafeForm.Of(piece, script), MaskKind.Statement)}=[{names}]{semicolon}");
    }

    private void Mask(Node token)
    {
        // The text may have touched its neighbour, as in return"a" or /a/in b.
        var text = script.TextOf(token).ToString();
        Insert(token.Start, " ");
        Replace(token.Start, token.End, _masks.Token(text) + " ");
    }

    private void Insert(int offset, string text) => Replace(offset, offset, text);

    private void Replace(int start, int end, string text) => _edits.Add(new(start, end, text, start == end ? _edits.Count : (int.MaxValue / 2) + _edits.Count));
}
