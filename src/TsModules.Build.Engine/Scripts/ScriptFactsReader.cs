using Acornima;
using Acornima.Ast;

namespace TsModules.Build.Engine.Scripts;

/// <summary>Finds how a script uses <c>define</c>, <c>require</c>, <c>module</c> and <c>exports</c>.</summary>
internal sealed class ScriptFactsReader
{
    private readonly ScriptFacts _facts = new();
    private bool _exports;
    private bool _testsExports;
    private int _depth;

    /// <summary>The loader's names that a function around the current node has taken for something else.</summary>
    [Flags]
    private enum Names
    {
        None = 0,
        Define = 1,
        Require = 2,
        Module = 4,
        Exports = 8,

        /// <summary><c>require</c> is the parameter that an AMD factory receives.</summary>
        LocalRequire = 16,
    }

    public static ScriptFacts Read(string code, bool isModule = false)
    {
        try
        {
            return new ScriptFactsReader().Read(isModule ? ScriptParser.Parse(code, asModule: true) : Parse(code));
        }
        catch (ParseErrorException exception)
        {
            return new() { Problem = new(exception.Error.Index, exception.Description) };
        }
        catch (InsufficientExecutionStackException)
        {
            return new() { Problem = new(0, $"it is nested more than {Limits.TreeDepth} levels deep, which is the limit") };
        }
    }

    public static Program Parse(string code)
    {
        try
        {
            return ScriptParser.Parse(code);
        }
        catch (ParseErrorException exception) when (exception.Error.Index < code.Length && code.AsSpan(Math.Max(exception.Error.Index, 0)) is var rest
            && (rest.StartsWith("import") || rest.StartsWith("export")))
        {
            return ScriptParser.Parse(code, asModule: true);
        }
    }

    private static Extent At(Node node) => new(node.Start, node.End);

    private static Names NameOf(Node? node) => (node as Identifier)?.Name switch
    {
        "define" => Names.Define,
        "require" or "requirejs" => Names.Require,
        "module" => Names.Module,
        "exports" => Names.Exports,
        _ => Names.None,
    };

    private static bool IsFree(Node node, Names name, Names taken) => NameOf(node) == name && !taken.HasFlag(name);

    /// <summary><c>var define = define || …</c> takes nothing: it keeps the loader's.</summary>
    private static Names DeclaredIn(IEnumerable<Statement> body) => body.Aggregate(Names.None, (names, statement) => names | statement switch
    {
        FunctionDeclaration function => NameOf(function.Id),
        VariableDeclaration variables => variables.Declarations.Where(variable => variable.Init is not (LogicalExpression or ConditionalExpression))
            .Aggregate(Names.None, (more, variable) => more | NameOf(variable.Id)),
        _ => Names.None,
    });

    private ScriptFacts Read(Program program)
    {
        Children(program, DeclaredIn(program.Body));
        _facts.Shape = program is Acornima.Ast.Module ? ScriptShape.Native
            : _exports && !_testsExports ? ScriptShape.CommonJs
            : _facts.DefineTests.Count > 0 || _testsExports ? ScriptShape.Umd
            : _facts.Defines.Count > 0 ? ScriptShape.Amd
            : ScriptShape.Global;
        _facts.Global = GlobalNames.LeftBy(program, _facts.DefineTests);
        _facts.ExportAssignment = CompilerForms.ExportAssignment(program);
        CompilerForms.FindLateImports(program, _facts);
        return _facts;
    }

    private void Children(Node node, Names taken)
    {
        if (++_depth > Limits.TreeDepth)
            throw new InsufficientExecutionStackException();
        foreach (var child in node.ChildNodes)
            Visit(child, taken);
        _depth--;
    }

    private void Visit(Node node, Names taken)
    {
        switch (node)
        {
            case Identifier identifier:
                _facts.NamesLoader |= identifier.Name == "tsModules";
                return;
            case IFunction function:
                taken = Enter(function, taken);
                break;
            case CallExpression call when Call(call, taken):
                return;
            case ImportExpression import:
                var literal = CompilerForms.Literal(import.Source);
                _facts.DynamicImports.Add(new(At(import), new(import.Start, import.Start + "import".Length), null, literal, null));
                Id(import.Source, IdKind.Later);
                break;
            case ImportDeclaration or ExportAllDeclaration or ExportNamedDeclaration:
                Id((node as ImportDeclaration)?.Source ?? (node as ExportAllDeclaration)?.Source ?? (node as ExportNamedDeclaration)?.Source, IdKind.Required);
                break;
            case NonUpdateUnaryExpression { Operator: Operator.TypeOf } test:
                if (IsFree(test.Argument, Names.Define, taken))
                    _facts.DefineTests.Add(At(test));
                _facts.TestsRequire |= IsFree(test.Argument, Names.Require, taken);
                _testsExports |= IsFree(test.Argument, Names.Module, taken) || IsFree(test.Argument, Names.Exports, taken);
                break;
            case AssignmentExpression { Left: MemberExpression member }:
                var owner = member.Object is MemberExpression inner ? inner : member;
                _exports |= IsFree(owner.Object, Names.Exports, taken) || (IsFree(owner.Object, Names.Module, taken) && CompilerForms.PropertyName(owner) == "exports");
                break;
            case MemberExpression { Object: Identifier { Name: "global" } } or MemberExpression { Object: Identifier { Name: "process" }, Property: Identifier { Name: "env" } }:
                _facts.UsesNodeGlobals = true;
                break;
            case StringLiteral or TemplateLiteral or NonLogicalBinaryExpression when CompilerForms.ComputedText(node) is { } text:
                _facts.ComputedTexts.Add(text);
                return;
        }
        Children(node, taken);
    }

    private static Names Enter(IFunction function, Names taken)
    {
        foreach (var parameter in function.Params)
            taken |= NameOf(parameter);
        return function.Body is BlockStatement body ? taken | DeclaredIn(body.Body) : taken;
    }

    /// <returns>Whether the call's parts have been visited.</returns>
    private bool Call(CallExpression call, Names taken)
    {
        if (CompilerForms.DynamicImport(call) is var (import, head, id))
        {
            _facts.DynamicImports.Add(import);
            Id(id, IdKind.Later);
            Children(head, taken);
            return true;
        }
        if (call.Callee is MemberExpression member && IsFree(member.Object, Names.Require, taken) && CompilerForms.PropertyName(member) == "config")
            _facts.ConfiguresRequireJsAt ??= call.Start;
        _exports |= call.Callee is MemberExpression { Object: Identifier { Name: "Object" } } && call.Arguments is [var target, ..] && IsFree(target, Names.Exports, taken);

        var isDefine = IsFree(call.Callee, Names.Define, taken) && call.Arguments is [_] or [StringLiteral or ArrayExpression, _] or [StringLiteral, ArrayExpression, _];
        if (!isDefine && !(IsFree(call.Callee, Names.Require, taken) && call.Arguments.Count > 0))
            return false;
        var list = call.Arguments.OfType<ArrayExpression>().FirstOrDefault(array => !isDefine || array != call.Arguments[^1]);
        if (isDefine)
        {
            var takesRequire = list is null && call.Arguments[^1] is IFunction { Params.Count: > 0 };
            var name = call.Arguments.Count > 1 ? (call.Arguments[0] as StringLiteral)?.Value : null;
            _facts.Defines.Add(new(At(call.Callee), call.Arguments[0].Start, name, takesRequire ? call.Arguments[^1].Start : null));
        }
        else if (list is null && call.Arguments.Count == 1)
        {
            Id(call.Arguments[0], IdKind.Required);
        }
        else if (!taken.HasFlag(Names.LocalRequire))
        {
            _facts.GlobalRequires.Add(At(call.Callee));
        }
        foreach (var element in list?.Elements ?? default)
            Id(element, isDefine ? IdKind.Listed : IdKind.Later);
        foreach (var argument in call.Arguments)
        {
            if (argument is IFunction factory && factory.Params.Any(parameter => NameOf(parameter) == Names.Require))
                Children(argument, (Enter(factory, taken) & ~Names.Require) | Names.LocalRequire);
            else
                Visit(argument, taken);
        }
        return true;
    }

    private void Id(Node? node, IdKind kind)
    {
        if (CompilerForms.Literal(node) is { } text and not ("require" or "exports" or "module"))
            _facts.Ids.Add(new(text, At(node!), kind));
    }
}
