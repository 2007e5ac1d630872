using Acornima.Ast;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// Running a function. Past any bound here the call is not followed, and the trace just knows less.
internal sealed partial class Interpreter
{
    private const int MostCallDepth = 100;
    private const int MostRecursion = 2;

    /// <summary>For one call from a script's top-level code, with all that it calls.</summary>
    private const int CallSteps = 50_000;

    /// <summary>Once a script has taken this many steps, each of its calls gets only a <see cref="ShortCallSteps"/> look.</summary>
    private const int ScriptSteps = 400_000;
    private const int ShortCallSteps = 200;

    /// <summary>What one function may take within such a call before it is called no more, so that others get their turn.</summary>
    private const int RepeatSteps = 5_000;

    private readonly List<FunctionObject> _stack = [];
    private readonly Dictionary<IFunction, long> _spent = [];
    private long _deadline;
    private int _choices;

    private void RenewBudget()
    {
        _deadline = _steps + (_steps < ScriptSteps ? CallSteps : ShortCallSteps);
        _spent.Clear();
    }

    private bool CanEnter(FunctionObject function)
    {
        if (_stack.Count == 0 && _choices == 0)
            RenewBudget();
        return _steps < _deadline && _stack.Count < MostCallDepth && (function.Code is null || _spent.GetValueOrDefault(function.Code) < RepeatSteps)
            && _stack.Count(active => active == function) < MostRecursion;
    }

    private Value Enter(FunctionObject function, Value receiver, Value[] arguments, bool isInline = false, bool isNew = false, bool isAwaited = false)
    {
        var code = function.Code;
        if ((code is { Generator: true } && !isAwaited) || !(isInline || CanEnter(function)))
        {
            Escape(receiver);
            Array.ForEach(arguments, Escape);
            return Value.Unknown;
        }
        Note(function);
        var (scope, region, frame, inDoubt, offset, start) = (_scope, _region, _frame, _inDoubt, _offset, _steps++);
        _frame = isInline ? new(frame.Name, frame.Caller) { IsAwaited = isAwaited } : new((isNew ? "new " : "") + (function.Name ?? "a function"), Here());
        _scope = new(_region, function.Scope, function.Scope.Script) { Function = function };
        if (!isInline)
            _stack.Add(function);

        Bind(function, receiver, arguments);
        if (function.Class is not null && (code is null || function.Class.SuperClass is null))
            CallBase(function, receiver, arguments);
        if (code?.Body is FunctionBody body)
            RunBody(body, body.Body);
        else if (code is not null)
            Leave(Evaluate(code.Body));
        var result = code is { Async: true } ? Value.Unknown : _frame.HasStopped ? _frame.Result ?? Value.Unknown : Value.Join(_frame.Result, Constant.Undefined);

        if (!isInline)
            _stack.RemoveAt(_stack.Count - 1);
        if (code is not null)
            _spent[code] = _spent.GetValueOrDefault(code) + _steps - start;
        (_scope, _region, _frame, _inDoubt, _offset) = (scope, region, frame, inDoubt, offset);
        return result;
    }

    /// <summary>Records that the result depends on this function's text.</summary>
    private void Note(FunctionObject function)
    {
        var script = function.Scope.Script;
        if (function.Code is null)
            return;
        if (_view is null)
            _called.Add(function.Code);
        else if (script.Snapshot.Bodies.TryGetValue(function.Code, out var index))
            _entered.Add(new(script.Id, index));
    }

    private void Bind(FunctionObject function, Value receiver, Value[] arguments)
    {
        if (function.Code is not ArrowFunctionExpression)
        {
            Store(_scope, "this", receiver);
            Store(_scope, "arguments", MakeArray([.. arguments]));
        }
        if (function.Code is not { } code)
            return;
        if (code is FunctionExpression { Id: { } id })
            Store(_scope, id.Name, function);
        for (var i = 0; i < code.Params.Count; i++)
        {
            if (code.Params[i] is Identifier plain)
            {
                Store(_scope, plain.Name, At(arguments, i));
                continue;
            }
            BoundNames.TextsOf(code.Params[i]).ForEach(Declare);
            if (code.Params[i] is RestElement rest)
                Assign(rest.Argument, MakeArray([.. arguments.Skip(i)]));
            else
                Assign(code.Params[i], At(arguments, i));
        }
    }
}
