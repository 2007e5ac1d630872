namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// The functions of the language that define members or call back at once.
internal sealed partial class Interpreter
{
    private static readonly GlobalPath ArrayPrototype = GlobalPath.Window["Array"]["prototype"].AsWeak();

    /// <returns>Null for a function that is not known.</returns>
    private Value? CallStatic(Value callee, Value[] arguments)
    {
        if (callee is not GlobalPath { Parent: not null } path)
            return null;
        var (first, second) = (At(arguments, 0), At(arguments, 1));
        switch (path.Parent.Text, path.Name)
        {
            case ("Object", "create"):
                return DefineProperties(new HeapObject(_region) { Prototype = first is Constant ? null : first }, second);
            case ("Object" or "Reflect", "defineProperty"):
                DefineProperty(first, (Resolve(second) as Constant)?.Key, At(arguments, 2));
                return first;
            case ("Object", "defineProperties"):
                return DefineProperties(first, second);
            case ("Object", "freeze" or "seal" or "preventExtensions"):
                return first;
            case ("Object" or "Reflect", "setPrototypeOf") when first is HeapObject target && Owns(target):
                target.Prototype = second;
                return first;
            case ("Object", "keys" or "getOwnPropertyNames"):
                return KeysOf(Demand(first, Use.Reads));
            case ("Object", "values") when Demand(first, Use.Reads) is HeapObject source and not (Pending or ArrayObject):
                return MakeArray([.. Keys(source).Take(MostItems).Select(key => Get(source, key))], isExact: false);
            case ("Object", "assign"):
                return Extend(arguments);
            case ("Reflect", "construct"):
                return New(first, Spread(second));
            case ("Reflect", "apply"):
                return Call(first, second, Spread(At(arguments, 2)));
            case ("Array", "from"):
                return CallBuiltIn(first, "map", Rest(arguments));
            default:
                return CallLibrary(path, arguments);
        }
    }

    /// <summary>A method of functions, arrays or strings. A receiver of unknown type is taken to be one, and its callbacks are in doubt.</summary>
    /// <returns>Null for a method that is not known.</returns>
    private Value? CallBuiltIn(Value receiver, string name, Value[] arguments)
    {
        var (first, array) = (At(arguments, 0), receiver as ArrayObject);
        switch (name)
        {
            case "call":
                return Nested(() => Call(receiver, first, Rest(arguments)));
            case "apply":
                return Nested(() => Call(receiver, first, Spread(At(arguments, 1))));
            case "bind" when Array.Exists(Demand(receiver, Use.Reads).Options, option => option is FunctionObject or BoundFunction):
                return new BoundFunction(receiver, first, Rest(arguments));
            case "forEach" or "map" or "flatMap" or "filter" or "some" or "every" or "find" or "findIndex" or "findLast" or "findLastIndex":
                List<Value> results = [];
                ForEachItem(receiver, (item, index) => results.Add(Call(first, At(arguments, 1), [item, index, receiver])));
                return name == "map" ? MakeArray(results, array is not null && IsExact(array)) : name == "filter" && array is not null ? MakeArray([.. array.Items], isExact: false) : Value.Unknown;
            case "reduce" or "reduceRight" or "sort":
                var total = name == "reduce" && arguments.Length > 1 ? arguments[1] : Value.Unknown;
                ForEachItem(receiver, (item, index) => total = Call(first, Value.Unknown, [total, item, index, receiver]));
                Escape(receiver);
                return name == "sort" ? receiver : total;
            case "replace" or "replaceAll" when At(arguments, 1) is FunctionObject replacer && receiver is not HeapObject:
                ForEachItem(Value.Unknown, (_, _) => Call(replacer, Value.Unknown, Padded([], isExact: false)));
                return Value.Unknown;
            case "push" when array is not null && Owns(array):
                array.Items.AddRange(arguments);
                array.HasEscaped |= _inDoubt && array.Region != _region;
                return Value.Unknown;
            case "shift" when array is { Items: [var head, ..] } && IsExact(array) && array.Region == _region:
                array.Items.RemoveAt(0);
                return head;
            case "concat" when array is not null:
                var parts = arguments.Prepend(array).ToList();
                var joined = parts.SelectMany(part => (part as ArrayObject)?.Items ?? [part]).Take(MostItems).ToList();
                return MakeArray(joined, joined.Count < MostItems && parts.TrueForAll(part => part is ArrayObject list ? IsExact(list) : part is Constant or HeapObject and not Pending));
            case "extend" when Resolve(receiver) is LibraryClass parent:
                return Subclass(parent, arguments);
            case "slice" when array is not null:
                var skipped = first is Constant { Data: double and >= 0 and < MostItems and var count } ? (int)count : 0;
                return MakeArray([.. array.Items.Skip(skipped).Take(MostItems)], IsExact(array) && array.Items.Count <= MostItems && (arguments.Length == 0 || (arguments.Length == 1 && skipped > 0)));
            case "split" when receiver is Constant { Data: string { Length: <= MostKeyCharacters } text } && arguments is [Constant { Data: string { Length: > 0 } separator }]:
                return MakeArray([.. text.Split(separator).Select(part => new Constant(part))]);
            default:
                return null;
        }
    }

    private Value[] Spread(Value list) => list is ArrayObject array ? Padded(array.Items, IsExact(array) && array.Items.Count <= MostItems) : Padded([], list is Constant);

    private Value Extend(Value[] arguments)
    {
        var target = At(arguments, 0);
        if (_view is null && Array.Exists(Rest(arguments), source => source is GlobalPath or Pending))
            Defer(run => run.Extend(arguments), target);
        foreach (var source in Rest(arguments).Where(source => source is not Constant))
            CopyMembers(target, source);
        return target;
    }

    private Value DefineProperties(Value target, Value descriptors)
    {
        if (Resolve(descriptors) is HeapObject found)
            Keys(found).ForEach(name => DefineProperty(target, name, Get(found, name)));
        else if (descriptors is not Constant)
            Set(target, null, Value.Unknown);
        return target;
    }

    private void DefineProperty(Value target, string? name, Value descriptor)
    {
        var parts = descriptor as HeapObject;
        Value? Part(string key) => parts is null ? null : Own(parts, key);
        Set(target, name, Part("value") ?? ((Part("get") ?? Part("set")) is null ? Value.Unknown : new Accessor(Part("get"), Part("set"))));
    }
}
