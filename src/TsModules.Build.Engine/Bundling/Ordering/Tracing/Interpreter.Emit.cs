using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// The helper functions that TypeScript emits. Their text differs by version, and following it would blur what they do.
internal sealed partial class Interpreter
{
    /// <summary>The argument of an ES5 async function's state machine, whose first case is what runs at once.</summary>
    private static readonly Value AsyncState = new();

    private static bool IsHelper(Node node) => node is Identifier
    {
        Name: "__extends" or "__decorate" or "__param" or "__metadata" or "__esDecorate" or "__runInitializers" or "__awaiter" or "__generator"
            or "__assign" or "__spreadArray" or "__values" or "__read" or "__classPrivateFieldGet" or "__classPrivateFieldSet" or "__setFunctionName",
    };

    private Value CallHelper(string name, Value helper, Value[] arguments)
    {
        if (helper is GlobalPath path)
            Require(path, Urgency.Likely, Use.Calls);
        var (first, second) = (At(arguments, 0), At(arguments, 1));
        switch (name)
        {
            case "__extends" when first is FunctionObject type && Owns(type):
                var prototype = new HeapObject(_region) { Members = new() { ["constructor"] = type } };
                Inherit(type, prototype, second);
                return Set(type, "prototype", prototype);
            case "__decorate":
                return Decorate(first, [second, arguments.Length > 2 ? arguments[2] : Constant.Undefined, Value.Unknown]);
            case "__esDecorate":
                return Decorate(At(arguments, 2), [(second is HeapObject descriptor ? Own(descriptor, "value") : null) ?? Value.Unknown, Value.Unknown]);
            case "__param":
                return second;
            case "__metadata":
                // Classes that mention each other get `undefined` as a type, and run all the same.
                foreach (var mentioned in ((second as ArrayObject)?.Items ?? [second]).OfType<GlobalPath>().Where(type => !type.IsRoot))
                    _ledger.Soften(mentioned.Text, Urgency.Likely);
                return Value.Unknown;
            case "__runInitializers":
                return At(arguments, 2);
            case "__awaiter" when At(arguments, 3) is FunctionObject body:
                Enter(body, first, Spread(second), isInline: true, isAwaited: true);
                return Value.Unknown;
            case "__generator" when _frame.IsAwaited && second is FunctionObject machine:
                return Enter(machine, first, [AsyncState], isInline: true);
            case "__assign":
                return Extend(arguments);
            case "__spreadArray":
                return MakeArray([.. Spread(first).Concat(Spread(Demand(second, Use.Reads))).Take(MostItems)], isExact: false);
            case "__values" or "__read" or "__setFunctionName":
                return first;
            case "__classPrivateFieldGet" when arguments is [_, _, Constant { Data: string kind }, var member]:
                return kind == "m" ? member : kind == "a" ? Call(member, first, []) : Get(member, "value");
            default:
                return Value.Unknown;
        }
    }

    /// <returns>The class, or what a decorator replaces it with.</returns>
    private Value Decorate(Value decorators, Value[] arguments)
    {
        var result = arguments[0];
        foreach (var decorator in Enumerable.Reverse((decorators as ArrayObject)?.Items ?? []).ToList())
        {
            // TypeScript skips a decorator that is undefined, so a missing one does not throw.
            if (Resolve(decorator) is not GlobalPath and var found && Call(found, Value.Unknown, arguments) is FunctionObject replacement)
                result = Value.Join(result, replacement);
            else if (_view is null && decorator is GlobalPath)
                Defer(run => run.Call(decorator, Value.Unknown, arguments), arguments[0]);
        }
        return result;
    }
}
