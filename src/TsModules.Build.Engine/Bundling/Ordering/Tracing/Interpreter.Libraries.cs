namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// The functions of well-known libraries that define members or call back at once. A library's own text is never read.
internal sealed partial class Interpreter
{
    private static readonly string[] Initialisers = ["constructor", "preinitialize", "initialize", "init"];

    /// <returns>Null for a function that is not known.</returns>
    private Value? CallLibrary(GlobalPath path, Value[] arguments)
    {
        var (first, second) = (At(arguments, 0), At(arguments, 1));
        switch (path.Parent!.Text, path.Name)
        {
            case ("$" or "jQuery" or "_" or "angular" or "ko.utils", "extend" or "assign" or "merge" or "defaults"):
                return Extend(first is Constant ? Rest(arguments) : arguments);
            case ("$.fn" or "jQuery.fn", "extend"):
                return Extend([path.Parent, first]);
            case ("_" or "angular", "each" or "forEach" or "forOwn" or "map" or "filter" or "times" or "groupBy" or "sortBy")
                or ("$" or "jQuery", "map" or "grep") or ("ko.utils", "arrayForEach" or "arrayMap" or "arrayFilter"):
                return CallBuiltIn(first, path.Name is "map" or "arrayMap" ? "map" : "forEach", Rest(arguments));
            case ("$" or "jQuery", "each"):
                ForEachItem(first, (item, index) => Call(second, item, [index, item]));
                return first;
            case ("ko", "computed" or "dependentObservable"):
                CallPerhaps((first is HeapObject options ? Own(options, "read") : null) ?? first, second, []);
                return Value.Unknown;
            case ("angular", "module") when Resolve(first) is Constant { Data: string name } && !_isBorrowing:
                if (arguments.Length > 1)
                    _ledger.Define(PseudoPaths.AngularModule(name), DefinitionKind.Assigned, isSure: false);
                else
                    Require(PseudoPaths.AngularModule(name), Urgency.Likely, Use.Reads);
                return Value.Unknown;
            case (_, "extend") when path.Root is "Backbone" or "Marionette" or "kendo":
                return Subclass(Value.Unknown, arguments);
            default:
                return null;
        }
    }

    /// <summary>What <c>Backbone.View.extend(members, statics)</c> gives.</summary>
    private LibraryClass Subclass(Value parent, Value[] arguments)
    {
        var prototype = new HeapObject(_region) { Prototype = Get(parent, "prototype") };
        var type = new LibraryClass(_region) { Prototype = parent, Members = new() { ["prototype"] = prototype } };
        Extend([prototype, At(arguments, 0)]);
        Extend([type, At(arguments, 1)]);
        return type;
    }

    private HeapObject Instantiate(LibraryClass type, Value[] arguments)
    {
        var instance = new HeapObject(_region) { Prototype = Get(type, "prototype") };
        foreach (var name in Initialisers)
            CallPerhaps(Inherited(instance, name) ?? Value.Unknown, instance, arguments);
        return instance;
    }

    private void CallPerhaps(Value callee, Value receiver, Value[] arguments)
    {
        var fork = Branch(decided: true);
        Call(callee, receiver, arguments);
        Merge(fork);
    }
}
