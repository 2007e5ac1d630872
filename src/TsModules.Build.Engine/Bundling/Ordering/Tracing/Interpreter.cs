using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

/// <summary>
/// Runs a script's load-time code on what is known of its values. A survey runs it alone, and a trace follows its calls
/// into the snapshots of other scripts' surveys. Both sides of an undecided branch run, so this ends on any input.
/// </summary>
internal sealed partial class Interpreter
{
    private const int MostNesting = 4000;

    private readonly ScriptUnit _script;

    /// <summary>Null in a survey.</summary>
    private readonly ModuleView? _view;

    /// <summary>Marks this run's objects. They outlive the interpreter, and must not keep it alive.</summary>
    private readonly object _run = new();
    private readonly Ledger _ledger = new();
    private readonly HashSet<IFunction> _made = [];
    private readonly HashSet<IFunction> _called = [];
    private readonly List<Pending> _pending = [];

    private Scope _scope;
    private Region _region;
    private Frame _frame = new(null, null);

    /// <summary>Whether the code at hand might not run.</summary>
    private bool _inDoubt;

    /// <summary>Whether the code at hand stands for many runs of itself, so that no constant can decide a branch.</summary>
    private bool _inLoop;

    /// <summary>Whether the code at hand is another script's work, redone for its result. Its needs are that script's.</summary>
    private bool _isBorrowing;
    private int _nesting;
    private int _offset;
    private long _steps;

    private Interpreter(ScriptUnit script, ModuleView? view)
    {
        (_script, _view, _region) = (script, view, new(_run));
        _scope = new(_region, null, script) { Members = new() { ["this"] = GlobalPath.Window } };
        RunBody(script.Program, script.Program.Body);
    }

    public static Snapshot Survey(ScriptUnit script)
    {
        var run = new Interpreter(script, null);
        var dormant = run._made.Where(function => !run._called.Contains(function)).OrderBy(function => function.Body.Start).ToList();
        var (code, shape, end) = (script.Source.Code, QuickHash.Empty, 0);
        var (hashes, indexes) = (new ulong[dormant.Count], new Dictionary<IFunction, int>());
        foreach (var function in dormant)
        {
            shape = QuickHash.Add(shape, code.AsSpan(end..function.Body.Start));
            hashes[indexes.Count] = QuickHash.Add(QuickHash.Empty, code.AsSpan(function.Body.Start..function.Body.End));
            indexes.Add(function, indexes.Count);
            end = function.Body.End;
        }
        return new(new([.. run._ledger.Definitions], QuickHash.Add(shape, code.AsSpan(end)), hashes), run._globals, run._pending, indexes);
    }

    public static Trace Trace(ScriptUnit script, ModuleView view)
    {
        var run = new Interpreter(script, view);
        var surveyed = script.Survey.Definitions.ToDictionary(definition => definition.Path);
        var late = run._ledger.Definitions.Where(definition => !surveyed.TryGetValue(definition.Path, out var known) || (known.Kind == DefinitionKind.Declared && definition.Kind != known.Kind));
        return new([.. run._ledger.Needs], [.. late], [.. run._asked], [.. run._entered], Answers: 0);
    }

    private bool Owns(HeapObject target) => target.Region.Run == _run;

    /// <summary>Starts code that might not run. Unless it is <paramref name="decided"/>, its writes leave the old value possible.</summary>
    private Fork Branch(bool decided = false)
    {
        var fork = new Fork(_region, _inDoubt, _inLoop, decided);
        _inDoubt = true;
        if (!decided)
            _region = new(_run);
        return fork;
    }

    /// <returns>Whether the branch left the function.</returns>
    private bool Merge(Fork fork)
    {
        var stopped = _frame.HasStopped;
        _frame.HasStopped &= fork.IsDecided;
        (_inDoubt, _inLoop) = (fork.InDoubt || _frame.MayHaveLeft, fork.InLoop);
        if (!_frame.MayHaveLeft)
            _region = fork.Region;
        return stopped;
    }

    /// <summary>Does the same with each value that <paramref name="choice"/> may be.</summary>
    private Value Each(Choice choice, Func<Value, Value> action)
    {
        Value? result = null;
        foreach (var option in choice.Options)
        {
            if (option is Constant { IsNullish: true })
                continue;
            var fork = Branch();
            result = Value.Join(result, action(option));
            Merge(fork);
        }
        return result ?? Value.Unknown;
    }

    private Pending Defer(Func<Interpreter, Value> step, params ReadOnlySpan<Value> handed)
    {
        var pending = new Pending(_region, step);
        _pending.Add(pending);
        foreach (var value in handed)
        {
            if (value is HeapObject target and not Pending)
                (target.Unfinished ??= []).Add(pending);
            Escape(value);
        }
        return pending;
    }

    private void Escape(Value value)
    {
        if (value is HeapObject target && Owns(target))
            target.HasEscaped = true;
    }

    private readonly record struct Fork(Region Region, bool InDoubt, bool InLoop, bool IsDecided);

    /// <summary>One call of a function.</summary>
    /// <param name="caller">Null for a script's own top-level code, which takes in the functions that it calls on the spot.</param>
    private sealed class Frame(string? name, CodePlace? caller)
    {
        public string? Name => name;

        public CodePlace? Caller => caller;

        public Value? Result { get; set; }

        /// <summary>The path at hand has returned, thrown or begun to wait.</summary>
        public bool HasStopped { get; set; }

        /// <summary>Some path has returned or begun to wait, so the rest of the function is in doubt.</summary>
        public bool MayHaveLeft { get; set; }

        public bool HasWaited { get; set; }

        /// <summary>How many <c>break</c> and <c>continue</c> statements it has met.</summary>
        public int Jumps { get; set; }

        /// <summary>It is the generator that TypeScript makes of an async function.</summary>
        public bool IsAwaited { get; init; }
    }
}
