using Acornima;
using Acornima.Ast;
using TsModules.Build.Engine.Bundling.Minification;

namespace TsModules.Build.Engine.Bundling.Joining;

internal enum MentionKind
{
    Plain,
    Callee,
    Shorthand,
    Typeof,
}

/// <summary>An identifier that the script does not declare.</summary>
internal readonly record struct Mention(int Start, int End, MentionKind Kind);

/// <summary>What a script does with one global.</summary>
internal sealed class GlobalUse(string name)
{
    public string Name { get; } = name;

    public List<Mention> Mentions { get; init; } = [];

    /// <summary>Whether it is read while the script loads, or tested with <c>typeof</c>: it may well be used before a later script declares it.</summary>
    public bool IsEarly { get; set; }

    public bool IsAssigned { get; set; }

    /// <summary>Whether the script could tell that a later <c>var</c> exists too soon: it asks for the property, or its read would throw or find an element by id.</summary>
    public bool IsProbed { get; set; }
}

/// <summary>Finds how a script uses the globals that other scripts may declare.</summary>
internal sealed class GlobalUses
{
    private readonly OrderedDictionary<string, GlobalUse> _uses = [];
    private readonly HashSet<Node> _referToThemselves = [];
    private FunctionDeclaration? _outermost;

    public GlobalUses(Program program)
    {
        foreach (var statement in program.Body)
        {
            _outermost = statement as FunctionDeclaration;
            Visit(statement, isLoading: true);
        }
    }

    public GlobalUse[] All => [.. _uses.Values];

    public bool RefersToItself(FunctionDeclaration function) => _referToThemselves.Contains(function);

    private static bool IsWindow(Node node) => node is Identifier { Name: "window" or "self" or "globalThis", UserData: Variable { Scope: null } };

    private void Visit(Node? node, bool isLoading, MentionKind kind = MentionKind.Plain)
    {
        switch (node)
        {
            case null:
                return;
            case Identifier name:
                Note(name, isLoading, kind);
                return;
            case IFunction:
                VisitChildren(node, isLoading && kind == MentionKind.Callee);
                return;
            case IProperty property:
                Visit(property.Computed ? property.Key : null, isLoading);
                Visit(property.Value, isLoading && node is not PropertyDefinition { Static: false }, node is Property { Shorthand: true } ? MentionKind.Shorthand : MentionKind.Plain);
                return;
            case AssignmentPattern withDefault:
                Visit(withDefault.Left, isLoading, kind);
                Visit(withDefault.Right, isLoading);
                return;
            case UnaryExpression { Operator: Operator.TypeOf } test:
                Visit(test.Argument, isLoading, MentionKind.Typeof);
                return;
            case TaggedTemplateExpression tagged:
                Visit(tagged.Tag, isLoading, MentionKind.Callee);
                Visit(tagged.Quasi, isLoading);
                return;
            case CallExpression call:
                VisitCall(call, isLoading);
                return;
            case AssignmentExpression { Left: Identifier { UserData: Variable { Scope: null } } target }:
                Use(target.Name).IsAssigned = true;
                break;
            case AssignmentExpression { Left: MemberExpression { Computed: false, Property: Identifier member } target } when IsWindow(target.Object) || (isLoading && target.Object is ThisExpression):
                Use(member.Name).IsAssigned = true;
                break;
            case BinaryExpression { Operator: Operator.In, Left: StringLiteral key, Right: Identifier or ThisExpression }:
                Use(key.Value).IsProbed = true;
                break;
        }
        VisitChildren(node, isLoading);
    }

    private void VisitChildren(Node node, bool isLoading)
    {
        foreach (var child in node.ChildNodes)
            Visit(child, isLoading);
    }

    private void VisitCall(CallExpression call, bool isLoading)
    {
        var method = call.Callee as MemberExpression;
        if (method is { Property: Identifier { Name: "hasOwnProperty" or "hasOwn" } } or { Object: MemberExpression { Property: Identifier { Name: "hasOwnProperty" } } }
            && call.Arguments is [.., StringLiteral key])
            Use(key.Value).IsProbed = true;
        Visit(method is { Object: IFunction, Computed: false, Property: Identifier { Name: "call" or "apply" } } ? method.Object : call.Callee, isLoading, MentionKind.Callee);
        foreach (var argument in call.Arguments)
            Visit(argument, isLoading);
    }

    private void Note(Identifier name, bool isLoading, MentionKind kind)
    {
        if (name.UserData is not Variable variable)
            return;
        if (_outermost is { Id: { } own } && name != own && (own.UserData == variable || name.Name == "eval"))
            _referToThemselves.Add(_outermost);
        if (variable.Scope is not null || (name.Name == "arguments" && !isLoading))
            return;
        var use = Use(name.Name);
        use.Mentions.Add(new(name.Start, name.End, kind));
        use.IsEarly |= isLoading || kind == MentionKind.Typeof;
        use.IsProbed |= isLoading && kind != MentionKind.Typeof;
    }

    private GlobalUse Use(string name) => _uses.TryGetValue(name, out var use) ? use : _uses[name] = new(name);
}
