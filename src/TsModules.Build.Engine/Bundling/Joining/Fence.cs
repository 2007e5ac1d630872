using Acornima.Ast;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>
/// Ends a script at an uncaught exception and lets the bundle's later scripts run, as separate script elements do.
/// A <c>let</c>, <c>const</c> or <c>class</c> is not global inside a <c>try</c>, so there the values go through a
/// function, the runner, which remembers that the script has failed.
/// </summary>
/// <param name="Before">The edits to make before those of <see cref="StrictWrapping"/>, for a script whose functions move away.</param>
/// <param name="After">Those to make after them.</param>
internal sealed record Fence(TextEdit[] Before, TextEdit[] After)
{
    /// <summary>Stands for the runner's name, which depends on the bundle.</summary>
    private const string Runner = "\0";

    /// <summary>Not <c>reportError</c>, which old browsers lack and old code likes to declare.</summary>
    private const string Report = "setTimeout(function(){throw e})";

    public static Fence None { get; } = new([], []);

    public bool IsEmpty => Before.Length == 0;

    public bool NeedsRunner => Before.Concat(After).Any(edit => edit.Text.Contains(Runner, StringComparison.Ordinal));

    /// <summary>A <c>let</c> adds no property to the window.</summary>
    public static string DeclareRunner(string name) => $"let {name}=(f,r)=>{{if(!{name}.x)try{{return f()}}catch(e){{{name}.x=1;{Report}}}return r}};";

    public static string ResetRunner(string name) => name + ".x=0;";

    public static IEnumerable<TextEdit> Named(TextEdit[] edits, string runner) =>
        edits.Select(edit => edit with { Text = edit.Text.Replace(Runner, runner, StringComparison.Ordinal) });

    public static Fence Of(List<Statement> statements)
    {
        var risks = Risks(statements);
        if (risks.Exists(risk => risk.Node is VariableDeclarator declarator && !CanGoThroughRunner(declarator, risk.IsConstant)))
            return None;
        if (risks is [(var only, var end, _)] && only is Statement and not ClassDeclaration)
            return new([new(only.Start, only.Start, "try{")], [new(end, end, $"}}catch(e){{{Report}}}")]);

        var (before, after) = (new List<TextEdit>(), new List<TextEdit>());
        foreach (var (node, stop, isConstant) in risks)
        {
            var (start, open, close) = node switch
            {
                ClassDeclaration type => (type.Start, $"let {type.Id!.Name}={Runner}(()=>", ");"),
                VariableDeclarator { Id: Identifier name, Init: ClassExpression { Id: null } type } =>
                    (type.Start, $"{Runner}(()=>({{[{JsonText.Quote(name.Name)}]:", $"}})[{JsonText.Quote(name.Name)}])"),
                VariableDeclarator { Id: Identifier, Init: { } value } => (value.Start, Runner + "(()=>(", "))"),

                // Copies of constants are as good as the originals. Variables are declared outside, and assigned.
                VariableDeclarator pattern when isConstant => (pattern.Start, $"[{Names(pattern)}]={Runner}(()=>{{const ", $";return[{Names(pattern)}]}},[])"),
                VariableDeclarator pattern => (pattern.Start, $" {Names(pattern)},{{}}={Runner}(()=>(", ",0),0)"),
                _ => (node.Start, $"if(!{Runner}.x)try{{", $"}}catch(e){{{Runner}(()=>{{throw e}})}}"),
            };

            // A class stands between the strict wrappers, and all else around one.
            (node is ClassDeclaration ? after : before).Add(new(start, start, open));
            (node is ClassDeclaration ? before : after).Add(new(stop, stop, close));
        }
        return new([.. before], [.. after]);
    }

    /// <summary>
    /// An empty pattern has no name to make the runner's from. A <c>var</c> that an <c>eval</c> declares would not be global.
    /// And what a pattern of constants calls could read one of them before its copy is made.
    /// </summary>
    private static bool CanGoThroughRunner(VariableDeclarator declarator, bool isConstant) =>
        BoundNames.Of(declarator).Any()
        && !Runs(declarator, node => node is CallExpression { Callee: Identifier { Name: "eval" } })
        && !(isConstant && BoundNames.Of(declarator).Count() > 1 && Runs(declarator.Id, node => node is CallExpression or NewExpression or TaggedTemplateExpression));

    private static bool Runs(Node node, Func<Node, bool> isWanted) => isWanted(node) || (node is not IFunction && node.ChildNodes.Any(child => Runs(child, isWanted)));

    private static string Names(VariableDeclarator pattern) => string.Join(',', BoundNames.TextsOf(pattern));

    /// <summary>What can throw, with its end: a class, a declarator, or the first of the other statements in a row.</summary>
    private static List<(Node Node, int End, bool IsConstant)> Risks(List<Statement> statements)
    {
        var risks = new List<(Node Node, int End, bool IsConstant)>();
        var isInRow = false;
        foreach (var statement in statements.Where(statement => !IsHoisted(statement)))
        {
            if (!TopLevel.IsLexical(statement) && isInRow)
                risks[^1] = (risks[^1].Node, statement.End, false);
            else if (statement is VariableDeclaration { Kind: not VariableDeclarationKind.Var } declaration)
                risks.AddRange(declaration.Declarations.Where(one => one.Id is not Identifier || CanThrow(one.Init)).Select(one => ((Node)one, EndOf(one), declaration.Kind == VariableDeclarationKind.Const)));
            else if (statement is not ClassDeclaration || CanThrow(statement))
                risks.Add((statement, statement.End, false));
            isInRow = !TopLevel.IsLexical(statement);
        }
        return risks;
    }

    /// <summary>A name's value is fenced inside its parentheses, and a pattern together with its value.</summary>
    private static int EndOf(VariableDeclarator declarator) => declarator.Id is Identifier ? declarator.Init!.End : declarator.End;

    private static bool IsHoisted(Statement statement) =>
        statement is FunctionDeclaration || (statement is VariableDeclaration { Kind: VariableDeclarationKind.Var } vars && vars.Declarations.All(declarator => declarator.Init is null));

    private static bool CanThrow(Node? value) => value is IClass type
        ? type.SuperClass is not null || type.Body.Body.Any(member => member is not (MethodDefinition { Computed: false } or PropertyDefinition { Computed: false, Static: false }))
        : value is not (null or Literal or IFunction);
}
