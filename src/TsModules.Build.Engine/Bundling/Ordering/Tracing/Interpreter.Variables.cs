using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// Declaring, reading and assigning variables.
internal sealed partial class Interpreter
{
    private readonly Dictionary<Node, List<string>> _hoisted = [];

    private Value ReadVariable(string name)
    {
        for (var scope = _scope; scope is not null; scope = scope.Parent)
        {
            if (Own(scope, name) is not { } value)
                continue;
            if (value is not Constant constant)
                return value;
            if (!Owns(scope))
                return Stale(constant, PseudoPaths.Variable(scope.Script, name));
            return scope.HasEscaped && !IsParameter(scope, name) ? Stale(constant, null) : constant;
        }
        if (name is "undefined" or "arguments")
            return name == "undefined" ? Constant.Undefined : Value.Unknown;
        var global = ReadGlobal(GlobalPath.Window[name], Urgency.Silent);
        if (!_isBorrowing)
            _ledger.Pin(name);
        return global;
    }

    private static bool IsParameter(Scope scope, string name) => scope.Function?.Code?.Params.Any(parameter => (parameter as Identifier)?.Name == name) == true;

    private Value WriteVariable(string name, Value value)
    {
        if (value is FunctionObject function && Owns(function))
            function.Name ??= name;
        for (var scope = _scope; scope is not null; scope = scope.Parent)
        {
            if (Own(scope, name) is not { } old)
                continue;
            if (!Owns(scope) && old is Constant { IsNullish: true })
                WriteGlobal(PseudoPaths.Variable(scope.Script, name), value);

            // In `if (!ns) ns = parent.ns = {}`, the new value is the old one, now sure to exist.
            if (old.IsSameAs(value))
                Store(scope, name, value);
            else
                Update(scope, name, value);
            return value;
        }
        if (_ledger.KindOf(PseudoPaths.Declaration(name)) is null)
            Require(PseudoPaths.Declaration(name), Urgency.Likely, Use.Assigns);
        return WriteGlobal(GlobalPath.Window[name], value);
    }

    private void Declare(string name)
    {
        if (_scope.Parent is not null)
        {
            (_scope.Members ??= []).TryAdd(name, Constant.Undefined);
            return;
        }
        _ledger.Define(name, DefinitionKind.Declared, isSure: true);
        _ledger.Define(PseudoPaths.Declaration(name), DefinitionKind.Assigned, isSure: false);
    }

    /// <summary>Runs the statements of a script, a function or a static block.</summary>
    private void RunBody(Node body, in NodeList<Statement> statements)
    {
        if (!_hoisted.TryGetValue(body, out var names))
            _hoisted[body] = names = Declarations.Hoisted(statements);
        names.ForEach(Declare);
        RunBlock(statements);
    }

    private void RunBlock(in NodeList<Statement> statements)
    {
        foreach (var statement in statements)
            Declarations.Lexical(statement)?.ForEach(Declare);
        foreach (var statement in statements)
        {
            if (statement is FunctionDeclaration { Id: { } id } function)
                WriteVariable(id.Name, MakeFunction(function));
        }
        foreach (var statement in statements)
            Execute(statement);
    }

    private Scope EnterScope()
    {
        var outer = _scope;
        _scope = new(_region, outer, outer.Script);
        return outer;
    }

    /// <summary>Assigns to a variable, a member or a destructuring pattern.</summary>
    private Value Assign(Node target, Value value)
    {
        switch (target)
        {
            case var _ when _frame.HasStopped:
                break;
            case Identifier identifier:
                _offset = target.Start;
                return WriteVariable(identifier.Name, value);
            case MemberExpression member:
                return Set(Evaluate(member.Object), KeyOf(member.Property, member.Computed), value);
            case AssignmentPattern pattern:
                Probe(value);
                Assign(pattern.Left, value is Constant { Data: null, IsFirm: true } ? Evaluate(pattern.Right) : value is HeapObject or Constant ? value : Value.Join(value, Perhaps(pattern.Right)));
                break;
            case RestElement rest:
                Assign(rest.Argument, Value.Unknown);
                break;
            case ArrayPattern pattern:
                for (var i = 0; i < pattern.Elements.Count; i++)
                {
                    if (pattern.Elements[i] is { } element)
                        Assign(element, Get(value, new Constant((double)i).Key));
                }
                break;
            case ObjectPattern pattern:
                foreach (var part in pattern.Properties)
                    Assign((part as Property)?.Value ?? part, part is Property property ? Get(value, KeyOf(property.Key, property.Computed)) : Value.Unknown);
                break;
        }
        return value;
    }
}
