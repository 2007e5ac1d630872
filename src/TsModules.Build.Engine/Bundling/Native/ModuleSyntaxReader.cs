using Acornima;
using Acornima.Ast;
using TsModules.Build.Engine.Bundling.Minification;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Native;

/// <summary>Finds a module's imports and exports, where it uses them, and what it has left of CommonJS.</summary>
internal sealed class ModuleSyntaxReader
{
    private readonly ModuleSyntax _syntax = new();
    private readonly Dictionary<object, Binding> _bindings = [];
    private int _statement;

    /// <summary>When code runs, as seen from the module's top level.</summary>
    private enum Reach
    {
        Certain,
        Conditional,
        InFunction,
    }

    /// <param name="code">Valid as a module.</param>
    public static ModuleSyntax Read(string code)
    {
        var program = ScriptParser.Parse(code, asModule: true);
        Variables.Resolve(program, keepParameters: true);
        return new ModuleSyntaxReader().Read(program);
    }

    public static bool IsFree(Node? node, string name) => node is Identifier { UserData: Variable { Scope: null } } identifier && identifier.Name == name;

    /// <summary>The <c>X</c> of <c>window.X</c>.</summary>
    public static string? GlobalMember(Node node) =>
        node is MemberExpression member && (IsFree(member.Object, "window") || IsFree(member.Object, "self") || IsFree(member.Object, "globalThis")) ? CompilerForms.PropertyName(member) : null;

    private static Extent At(Node node) => new(node.Start, node.End);

    private static string NameOf(Node name) => (name as Identifier)?.Name ?? CompilerForms.Literal(name)!;

    private static List<string> DeclaredLateBy(Node? statement) =>
        statement is ClassDeclaration or VariableDeclaration { Kind: not VariableDeclarationKind.Var } ? BoundNames.TextsOf(statement) : [];

    private ModuleSyntax Read(Program program)
    {
        var late = program.Body.SelectMany(statement => DeclaredLateBy((statement as ExportNamedDeclaration)?.Declaration ?? statement)).ToHashSet();
        foreach (var statement in program.Body.Where(statement => !TakeImport(statement)).ToList())
        {
            _statement = statement.Start;
            if (statement is ExportNamedDeclaration { Declaration: null } list)
            {
                foreach (var specifier in list.Specifiers)
                {
                    _syntax.Exports.Add(NameOf(specifier.Exported));
                    BindingOf(specifier.Local)?.IsPassedOn = true;
                    if (BindingOf(specifier.Local) is null && late.Contains(NameOf(specifier.Local)))
                        _syntax.LateExports.Add(NameOf(specifier.Exported));
                }
                continue;
            }
            _syntax.Exports.AddRange(statement is ExportDefaultDeclaration ? ["default"] : BoundNames.TextsOf((statement as ExportNamedDeclaration)?.Declaration));
            _syntax.LateExports.AddRange(statement is ExportDefaultDeclaration { Declaration: not FunctionDeclaration } ? ["default"] : DeclaredLateBy((statement as ExportNamedDeclaration)?.Declaration));
            if (statement is ExpressionStatement { Expression: AssignmentExpression { Operator: Operator.Assignment, Left: MemberExpression { Object: Identifier { Name: "module" } } target } }
                && CompilerForms.PropertyName(target) == "exports")
                (_syntax.ExportAssignment, _syntax.ExportTargetEnd) = (At(statement), target.End);
            Visit(statement, Reach.Certain);
        }
        if (_syntax.Exports.Count > 0)
            _syntax.ExportAssignment = null;
        return _syntax;
    }

    private Binding? BindingOf(Node node) => node is Identifier { UserData: { } variable } ? _bindings.GetValueOrDefault(variable) : null;

    private Binding Bind(string imported, Identifier local) => _bindings[local.UserData!] = new(imported, local.Name, null);

    private bool TakeImport(Statement statement)
    {
        (Node Id, IEnumerable<Binding> Bindings)? found = statement switch
        {
            ImportDeclaration import => (import.Source, import.Specifiers.Select(specifier =>
                Bind(specifier is ImportSpecifier named ? NameOf(named.Imported) : specifier is ImportDefaultSpecifier ? "default" : Binding.All, specifier.Local))),
            ExportAllDeclaration all => (all.Source, [new(Binding.All, null, all.Exported is null ? null : NameOf(all.Exported))]),
            ExportNamedDeclaration { Source: { } source } some => (source, some.Specifiers.Select(specifier => new Binding(NameOf(specifier.Local), null, NameOf(specifier.Exported)))),
            VariableDeclaration { Declarations: [{ Id: Identifier { UserData: Variable variable } name, Init: CallExpression { Arguments: [StringLiteral id] } call }] } declaration
                when IsFree(call.Callee, "require") && id.Value is not ("require" or "exports" or "module") && (declaration.Kind == VariableDeclarationKind.Const || !variable.IsAssigned)
                => (id, [Bind(Binding.Value, name)]),
            _ => null,
        };
        if (found is not var (text, bindings))
            return false;
        _syntax.Imports.Add(new(At(statement), new(NameOf(text), At(text), IdKind.Required), [.. bindings]));
        _syntax.Exports.AddRange(_syntax.Imports[^1].Bindings.Select(binding => binding.Exported).OfType<string>());
        return true;
    }

    private void Use(Identifier name, UseKind kind, Reach reach)
    {
        if (reach == Reach.Certain)
            BindingOf(name)?.ReadAt ??= name.Start;
        if (BindingOf(name) is { Imported: not (Binding.All or Binding.Value or "default") } binding)
            binding.Uses.Add(new(At(name), kind));
        else if (IsFree(name, "require"))
            _syntax.Requires.Add(new(At(name), kind));
        else if (IsFree(name, "exports"))
            _syntax.UsesExportsAt ??= name.Start;
    }

    private void Change(Node target)
    {
        if (target is MemberExpression member)
            BindingOf(member.Object)?.ChangedAt ??= member.Start;
        if (GlobalMember(target) is { } name)
            _syntax.Globals.Add(name);
    }

    private void Visit(Node node, Reach reach)
    {
        Node? callee = null;
        switch (node)
        {
            case Identifier name:
                Use(name, UseKind.Plain, reach);
                return;
            case ObjectProperty { Shorthand: true, Value: Identifier value }:
                Use(value, UseKind.Shorthand, reach);
                return;
            case NonUpdateUnaryExpression { Operator: Operator.TypeOf } test when IsFree(test.Argument, "exports"):
                return;
            case MetaProperty { Meta.Name: "import" }:
                _syntax.Metas.Add(At(node));
                return;
            case AwaitExpression or ForOfStatement { Await: true } or VariableDeclaration { Kind: VariableDeclarationKind.AwaitUsing } when reach != Reach.InFunction:
                _syntax.AwaitsAt ??= node.Start;
                break;
            case AssignmentExpression assignment:
                Change(assignment.Left);
                break;
            case UnaryExpression { Operator: Operator.Increment or Operator.Decrement or Operator.Delete } change:
                Change(change.Argument);
                break;
            case TaggedTemplateExpression template:
                callee = template.Tag;
                break;
            case CallExpression call:
                callee = call.Callee;
                if (IsFree(callee, "require") && call.Arguments is [not ArrayExpression and var id])
                    _syntax.RequireCalls.Add(new(At(call), CompilerForms.Literal(id), reach == Reach.Certain ? _statement : null));
                break;
        }
        var isCertain = node is ExpressionStatement or VariableDeclaration or VariableDeclarator or ExportDeclaration or MemberExpression or CallExpression or NewExpression
            or AssignmentExpression { Operator: Operator.Assignment } or ObjectExpression or ObjectProperty or ArrayExpression or SpreadElement or NonLogicalBinaryExpression
            or ClassDeclaration or ClassExpression or TemplateLiteral or NonUpdateUnaryExpression;
        reach = node is IFunction ? Reach.InFunction : reach == Reach.Certain && !isCertain ? Reach.Conditional : reach;
        foreach (var child in node.ChildNodes)
        {
            if (child == callee && child is Identifier name)
                Use(name, UseKind.Callee, reach);
            else
                Visit(child, reach);
        }
    }
}
