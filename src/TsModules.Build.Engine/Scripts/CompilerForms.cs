using Acornima;
using Acornima.Ast;

namespace TsModules.Build.Engine.Scripts;

/// <summary>Recognises the forms in which module ids, and the compiler's imports, appear in JavaScript.</summary>
internal static class CompilerForms
{
    public static string? Literal(Node? node) => node switch
    {
        StringLiteral text => text.Value,
        TemplateLiteral { Quasis: [var only] } => only.Value.Cooked,
        _ => null,
    };

    public static string? PropertyName(MemberExpression member) => member.Computed ? Literal(member.Property) : (member.Property as Identifier)?.Name;

    /// <summary>Matches <c>Promise.resolve(id?).then(s => __importStar(require(id or s)))</c>.</summary>
    public static (DynamicImport Import, CallExpression Head, Node Id)? DynamicImport(CallExpression call)
    {
        if (call is not { Callee: MemberExpression { Object: CallExpression { Callee: MemberExpression { Object: Identifier { Name: "Promise" } } } head }, Arguments: [IFunction then] })
            return null;
        var result = then.Body is BlockStatement { Body: [ReturnStatement statement] } ? statement.Argument : then.Body as Expression;
        if (result is not CallExpression { Arguments: [CallExpression { Callee: Identifier { Name: "require" } require, Arguments: [var id] }] } star || HelperName(star) != "__importStar")
            return null;
        int? empty = head.Arguments.Count == 0 ? head.End - 1 : null;
        return (new(new(call.Start, call.End), new(head.Callee.Start, head.Callee.End), new Extent(require.Start, require.End), Literal(id), empty), head, id);
    }

    /// <summary>Matches <c>"text!./a/" + x + ".html"</c>, the same as a template, and the start of its ES5 form.</summary>
    public static ComputedText? ComputedText(Node node)
    {
        var (first, last) = (node, node);
        if (node is NonLogicalBinaryExpression { Operator: Operator.Addition } sum)
        {
            last = sum.Right;
            for (var steps = 0; first is NonLogicalBinaryExpression { Operator: Operator.Addition } part && steps < 16; steps++)
                first = part.Left;
        }
        var prefix = first is TemplateLiteral template ? template.Quasis[0].Value.Cooked : Literal(first);
        if (prefix?.StartsWith("text!", StringComparison.Ordinal) != true || (Literal(node) is not null && Path.HasExtension(prefix)))
            return null;
        return new(node.Start, prefix["text!".Length..], last is TemplateLiteral { Quasis: [_, .., var end] } ? end.Value.Cooked ?? "" : last == first ? "" : Literal(last) ?? "");
    }

    public static Extent? ExportAssignment(Program program) => program.Body is [.., ExpressionStatement { Expression: AssignmentExpression { Left: MemberExpression member } assignment } last]
        && member is { Object: Identifier { Name: "module" } } && PropertyName(member) == "exports" && assignment.Operator == Operator.Assignment
        ? new(last.Start, member.End)
        : null;

    /// <summary>ES modules and AMD run every import first, while the compiler's CommonJS leaves each where it stood.</summary>
    public static void FindLateImports(Program program, ScriptFacts facts)
    {
        var isInCode = false;
        foreach (var statement in program.Body)
        {
            var value = statement is VariableDeclaration { Declarations: [var only] } ? only.Init : (statement as ExpressionStatement)?.Expression;
            if (IsImport(value) && isInCode)
                facts.LateImports.Add(new(statement.Start, statement.End));
            else if (!isInCode && !IsImport(value) && !IsPreamble(statement, value))
                (isInCode, facts.CodeStart) = (true, statement.Start);
        }
    }

    private static string? HelperName(CallExpression call) => call.Callee is MemberExpression member ? PropertyName(member) : (call.Callee as Identifier)?.Name;

    private static bool IsImport(Expression? value) => value switch
    {
        CallExpression { Callee: Identifier { Name: "require" }, Arguments: [StringLiteral] } => true,
        CallExpression { Arguments: [var first, ..] } call => HelperName(call) is "__importStar" or "__importDefault" or "__exportStar" && IsImport(first),
        AssignmentExpression { Left: MemberExpression { Object: Identifier { Name: "exports" } } } export => IsImport(export.Right),
        _ => false,
    };

    private static bool IsPreamble(Statement statement, Expression? value) => statement switch
    {
        Directive => true,
        VariableDeclaration { Declarations: [{ Id: Identifier name }, ..] } => value is null || name.Name.StartsWith("__", StringComparison.Ordinal),
        _ => value is CallExpression { Arguments: [Identifier { Name: "exports" }, ..] } || IsEarlyExport(value),
    };

    private static bool IsEarlyExport(Expression? value) =>
        value is AssignmentExpression { Left: MemberExpression { Object: Identifier { Name: "exports" } } } export
        && (export.Right is Identifier or UnaryExpression { Operator: Operator.Void } || IsEarlyExport(export.Right));
}
