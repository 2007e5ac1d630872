using Acornima;
using Acornima.Ast;
using TsModules.Build.Engine.Bundling.Minification;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>A statement that the compiler repeats in every file that needs it: <c>var __rest = (this &amp;&amp; this.__rest) || …</c>.</summary>
/// <param name="IsGlobal">False for one that a module declared for itself.</param>
internal sealed record CompilerHelper(string Name, string Statement, bool IsStrict, bool IsGlobal)
{
    /// <summary>These keep no state, so modules cannot tell that they share one. A user's lookalike might.</summary>
    private static readonly HashSet<string> Names =
    [
        "__addDisposableResource", "__assign", "__asyncDelegator", "__asyncGenerator", "__asyncValues", "__await", "__awaiter",
        "__classPrivateFieldGet", "__classPrivateFieldIn", "__classPrivateFieldSet", "__createBinding", "__decorate", "__disposeResources",
        "__esDecorate", "__exportStar", "__extends", "__generator", "__importDefault", "__importStar", "__makeTemplateObject", "__metadata",
        "__param", "__propKey", "__read", "__rest", "__rewriteRelativeImportExtension", "__runInitializers", "__setFunctionName",
        "__setModuleDefault", "__spread", "__spreadArray", "__spreadArrays", "__values",
    ];

    /// <summary>The statement as a script of its own.</summary>
    public string Script => IsStrict ? Seams.UseStrict + Statement : Statement;

    /// <returns>The code with blanks where the helpers were, so that its offsets still hold.</returns>
    public static (string Code, CompilerHelper[] Helpers) TakeFrom(string code)
    {
        if (!code.Contains("this.__", StringComparison.Ordinal))
            return (code, []);
        var program = ScriptParser.Parse(code);
        var factory = ModuleDefinition.Of(program)?.Arguments.OfType<FunctionExpression>().LastOrDefault();
        var found = factory is null ? Leading(program) : Shareable(factory, program);

        var isStrict = factory is not null || program.Strict;
        var rest = code.ToCharArray();
        foreach (var statement in found)
        {
            rest.AsSpan(statement.Start, statement.End - statement.Start).Fill(' ');
            rest[statement.Start] = ';';
        }
        return (new(rest), [.. found.Select(statement => new CompilerHelper(Declared(statement)!.Name, code[statement.Start..statement.End], isStrict, factory is null))]);
    }

    private static List<Statement> Leading(Program program) =>
        [.. program.Body.SkipWhile(statement => statement is Directive or EmptyStatement).TakeWhile(statement => Declared(statement) is not null)];

    /// <summary>A module's helpers, if they would mean the same outside it.</summary>
    private static List<Statement> Shareable(FunctionExpression factory, Program program)
    {
        // The this of a sloppy factory can be the window, where the helper would find a global of its name.
        List<Statement> found = factory.Body.Strict ? [.. factory.Body.Body.Where(statement => Declared(statement) is not null)] : [];
        if (found.Count == 0)
            return found;
        var declarations = Variables.Resolve(program, keepParameters: false).Declarations;
        var helpers = found.Select(statement => Declared(statement)!.UserData).ToHashSet();
        if (declarations.Count(name => helpers.Contains(name.UserData)) > helpers.Count)
            return [];
        var locals = declarations.Where(name => !found.Exists(helper => helper.Start <= name.Start && name.End <= helper.End)).Select(name => name.UserData).ToHashSet();
        var isEntangled = factory.Body.Body.Any(statement => found.Contains(statement)
            ? Holds(statement, node => node is Identifier && locals.Contains(node.UserData))
            : Holds(statement, node => node is AssignmentExpression assignment && helpers.Contains(assignment.Left.UserData)));
        return isEntangled ? [] : found;
    }

    private static bool Holds(Node node, Func<Node, bool> test)
    {
        foreach (var child in node.ChildNodes)
        {
            if (test(child) || Holds(child, test))
                return true;
        }
        return false;
    }

    private static Identifier? Declared(Statement statement) =>
        statement is VariableDeclaration { Kind: VariableDeclarationKind.Var, Declarations: [{ Id: Identifier name, Init: { } value }] }
        && Names.Contains(name.Name) && PrefersExisting(value, name.Name) ? name : null;

    private static bool PrefersExisting(Expression value, string name) => value is LogicalExpression { Operator: Operator.LogicalOr } choice
        && (choice.Left is LogicalExpression { Operator: Operator.LogicalAnd, Left: ThisExpression, Right: MemberExpression { Object: ThisExpression, Computed: false, Property: Identifier existing } }
            ? existing.Name == name
            : PrefersExisting(choice.Left, name));
}
