using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

/// <summary>Where an object was made: by which run, and in which stretch of code that runs as a whole or not at all.</summary>
internal sealed class Region(object run)
{
    public object Run => run;
}

/// <summary>An object. Only the run that made it changes it; other runs keep their writes to themselves.</summary>
internal class HeapObject(Region region) : Value
{
    public Region Region => region;

    public Dictionary<string, Value>? Members { get; set; }

    public Value? Prototype { get; set; }

    /// <summary>The first global path that it was stored at, under which other scripts add members to it.</summary>
    public GlobalPath? Home { get; set; }

    /// <summary>Calls into other scripts that were handed this object during a survey, and may have added members.</summary>
    public List<Pending>? Unfinished { get; set; }

    /// <summary>Whether code that was not followed may have added members.</summary>
    public bool HasEscaped { get; set; }
}

internal sealed class ArrayObject(Region region, List<Value> items) : HeapObject(region)
{
    public List<Value> Items => items;
}

/// <summary>The variables of a function or block.</summary>
internal sealed class Scope(Region region, Scope? parent, ScriptUnit script) : HeapObject(region)
{
    public Scope? Parent => parent;

    public ScriptUnit Script => script;

    /// <summary>Set for a function's own scope.</summary>
    public FunctionObject? Function { get; init; }
}

/// <summary>A function or a class.</summary>
/// <param name="code">Null for a class without a constructor.</param>
internal sealed class FunctionObject(Region region, IFunction? code, Scope scope) : HeapObject(region)
{
    public IFunction? Code => code;

    public Scope Scope => scope;

    public IClass? Class { get; init; }

    /// <summary>The object whose prototype <c>super</c> means.</summary>
    public HeapObject? Holder { get; set; }

    public string? Name { get; set; }
}

/// <summary>A class that a library's <c>extend</c> made.</summary>
internal sealed class LibraryClass(Region region) : HeapObject(region);

internal sealed class BoundFunction(Value target, Value receiver, Value[] arguments) : Value
{
    public Value Target => target;

    public Value Receiver => receiver;

    public Value[] Arguments => arguments;
}

internal sealed class Accessor(Value? getter, Value? setter) : Value
{
    public Value? Getter => getter;

    public Value? Setter => setter;
}

/// <summary>A step that a survey could not take without other scripts. A trace takes it when it wants the result.</summary>
internal sealed class Pending(Region region, Func<Interpreter, Value> step) : HeapObject(region)
{
    public Func<Interpreter, Value> Step => step;

    /// <summary>Set when the step reads a member of another pending result.</summary>
    public Pending? Source { get; init; }
}

/// <summary>The state that a script leaves when it runs alone. Traces on any thread read it, and none changes it.</summary>
/// <param name="Steps">All that it left undone, in order.</param>
/// <param name="Bodies">The index in <see cref="Survey.Bodies"/> of each function that it did not call.</param>
internal sealed record Snapshot(Survey Survey, Dictionary<string, Value> Globals, List<Pending> Steps, Dictionary<IFunction, int> Bodies);
