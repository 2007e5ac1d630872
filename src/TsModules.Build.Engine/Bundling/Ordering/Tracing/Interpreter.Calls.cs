using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// Finding what a call or a `new` runs.
internal sealed partial class Interpreter
{
    private Value Call(CallExpression call)
    {
        if (call.Callee is Super)
            return CallBase(CurrentMethod(), ReadVariable("this"), Arguments(call.Arguments));
        var member = call.Callee as MemberExpression;
        var receiver = member is null ? GlobalPath.Window : Target(member);
        var name = member is null ? null : KeyOf(member.Property, member.Computed);
        var callee = member is null ? Evaluate(call.Callee) : Member(member, receiver, name);
        if (call.Optional)
            Optional(callee);
        var arguments = Arguments(call.Arguments);
        if (_frame.HasStopped)
            return Value.Unknown;
        _offset = call.Start;
        if (IsHelper(call.Callee))
            return CallHelper(((Identifier)call.Callee).Name, callee, arguments);

        // A function that is called where it is written is part of the code around it.
        if (call.Callee is IFunction && callee is FunctionObject function)
            return Enter(function, receiver, arguments, isInline: true);
        if (member?.Object is IFunction && receiver is FunctionObject target && name == "call")
            return Enter(target, At(arguments, 0), Rest(arguments), isInline: true);
        return name is null ? Call(callee, receiver, arguments) : CallMethod(receiver, name, callee, arguments);
    }

    private Value[] Arguments(in NodeList<Expression> expressions)
    {
        var items = Items(expressions, out var isExact);
        foreach (var item in items)
        {
            if (item is GlobalPath path)
                _ledger.Pass(path.Text);
        }
        return Padded(items, isExact);
    }

    /// <summary>After a list of unknown length, a parameter must not pass for <c>undefined</c>.</summary>
    private static Value[] Padded(List<Value> items, bool isExact) => isExact ? [.. items] : [.. items.Take(MostItems), .. Enumerable.Repeat(Value.Unknown, 8)];

    private static Value At(Value[] arguments, int index) => index < arguments.Length ? arguments[index] : Constant.Undefined;

    private static Value[] Rest(Value[] arguments) => arguments.Length == 0 ? [] : arguments[1..];

    private Value CallMethod(Value receiver, string name, Value callee, Value[] arguments)
    {
        if (_view is null && receiver is GlobalPath or Pending && callee is GlobalPath or Pending)
            return CallStatic(callee, arguments) ?? Defer(run => run.CallMethod(receiver, name, run.Get(receiver, name), arguments), At(arguments, 0), receiver);
        var found = Resolve(callee);
        if (!Array.Exists(found.Options, option => option is FunctionObject or BoundFunction or Pending))
        {
            if (callee is not GlobalPath { IsWeak: false })
                Require(PseudoPaths.Method(name), Urgency.Possible, Use.Calls);
            if ((CallStatic(found, arguments) ?? CallBuiltIn(receiver, name, arguments)) is { } result)
            {
                // The script that defines it may be known only by its path, as with a namespace's own `apply` or `map`.
                if (callee is GlobalPath path)
                    Require(path, Urgency.Likely, Use.Calls);
                return result;
            }
            if (receiver is ArrayObject)
                Escape(receiver);
        }
        return Call(callee, receiver, arguments);
    }

    private Value Call(Value callee, Value receiver, Value[] arguments)
    {
        switch (Demand(callee, Use.Calls))
        {
            case FunctionObject function:
                return Enter(function, receiver, arguments);
            case BoundFunction bound:
                return Nested(() => Call(bound.Target, bound.Receiver, [.. bound.Arguments, .. arguments]));
            case Choice choice:
                return Nested(() => Each(choice, option => Call(option, receiver, arguments)));
            case GlobalPath { Parent.Text: "Array.prototype" } method when CallBuiltIn(receiver, method.Name, arguments) is { } result:
                return result;
            case GlobalPath path when CallStatic(path, arguments) is { } result:
                return result;
            case GlobalPath or Pending when _view is null:
                return Defer(run => run.Call(callee, receiver, arguments), At(arguments, 0), receiver);
            default:
                Array.ForEach(arguments, Escape);
                return Value.Unknown;
        }
    }

    private Value New(NewExpression creation)
    {
        var (callee, arguments) = (Evaluate(creation.Callee), Arguments(creation.Arguments));
        _offset = creation.Start;
        return _frame.HasStopped ? Value.Unknown : New(callee, arguments);
    }

    private Value New(Value callee, Value[] arguments)
    {
        switch (Demand(callee, Use.Creates))
        {
            case FunctionObject function:
                var instance = new HeapObject(_region) { Prototype = Get(function, "prototype") };
                var result = Enter(function, instance, arguments, isNew: true);
                return result is HeapObject and not Pending ? result : result.Options.OfType<HeapObject>().Where(option => option is not Pending).Aggregate((Value)instance, Value.Join);
            case BoundFunction bound:
                return Nested(() => New(bound.Target, [.. bound.Arguments, .. arguments]));
            case Choice choice:
                return Nested(() => Each(choice, option => New(option, arguments)));
            case LibraryClass type:
                return Instantiate(type, arguments);
            case GlobalPath { Text: "Promise" }:
                CallPerhaps(At(arguments, 0), Value.Unknown, [Value.Unknown, Value.Unknown]);
                return Value.Unknown;
            case GlobalPath or Pending when _view is null:
                return Defer(run => run.New(callee, arguments));
            default:
                Array.ForEach(arguments, Escape);
                return Value.Unknown;
        }
    }

    private Value CallBase(FunctionObject? type, Value self, Value[] arguments)
    {
        if (type?.Class is null || _frame.HasStopped)
            return Value.Unknown;
        if (type.Prototype is { } parent)
            Call(parent, self, arguments);
        RunInitialisers(type, self, isStatic: false);
        return self;
    }
}
