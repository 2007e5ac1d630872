using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

// A loop runs turn by turn while its course is known, as in a helper that builds "App.Models" or copies members.
// Otherwise one turn stands for all.
internal sealed partial class Interpreter
{
    /// <summary>How many turns in a row may teach nothing before one turn stands for the rest.</summary>
    private const int MostIdleTurns = 12;
    private const int MostItems = 500;

    private void Loop(Node loop)
    {
        var outer = EnterScope();
        switch (loop)
        {
            case ForStatement counted:
                Declarations.Lexical(counted.Init)?.ForEach(Declare);
                Execute(counted.Init);
                Repeat(counted.Test, counted.Body, counted.Update);
                break;
            case WhileStatement open:
                Repeat(open.Test, open.Body, null);
                break;
            case DoWhileStatement open:
                Repeat(null, open.Body, open.Test);
                break;
            case ForInStatement keys:
                Iterate(keys.Left, KeysOf(Evaluate(keys.Right)), keys.Body);
                break;
            case ForOfStatement items:
                var source = Demand(Evaluate(items.Right), Use.Reads);
                if (items.Await)
                    Wait();
                Iterate(items.Left, source, items.Body);
                break;
        }
        _scope = outer;
    }

    private void Repeat(Expression? test, Statement body, Expression? update)
    {
        var (jumps, knowledge, idle) = (_frame.Jumps, _ledger.Knowledge, 0);
        for (var turn = 0; !_frame.HasStopped; turn++)
        {
            (idle, knowledge) = (knowledge == _ledger.Knowledge ? idle + 1 : 0, _ledger.Knowledge);
            var truth = test is null ? null : Test(Evaluate(test));
            if (_frame.HasStopped || (truth == false && jumps == _frame.Jumps))
                return;
            var isExact = truth == true && idle <= MostIdleTurns && turn < MostItems && jumps == _frame.Jumps && CanRepeat();
            var fork = Branch(isExact);
            _inLoop |= !isExact;
            Execute(body);
            Execute(update);
            Merge(fork);
            if (!isExact)
                return;
        }
    }

    private void Iterate(Node variable, Value source, Statement body)
    {
        Declarations.Lexical(variable)?.ForEach(Declare);
        var target = (variable as VariableDeclaration)?.Declarations[0].Id ?? variable;
        ForEachItem(source, (item, _) =>
        {
            if (target is Identifier { Name: var name } && _scope.Parent?.Parent is not null)
                Store(_scope, name, item);
            else
                Assign(target, item);
            Execute(body);
        });
    }

    /// <summary>Runs a turn for each item that the source is known to hold, and one for all that it may hold besides.</summary>
    private void ForEachItem(Value source, Action<Value, Value> turn)
    {
        var array = Resolve(source) as ArrayObject;
        var (jumps, isExact) = (_frame.Jumps, array is not null && IsExact(array) && array.Items.Count <= MostItems);
        var items = array?.Items.Take(MostItems).ToList() ?? [];
        for (var i = 0; i < items.Count && !_frame.HasStopped; i++)
        {
            if (!CanRepeat())
            {
                isExact = false;
                break;
            }
            var fork = Branch(isExact && jumps == _frame.Jumps);
            turn(items[i], isExact ? new Constant((double)i) : Value.Unknown);
            Merge(fork);
        }
        if (isExact || _frame.HasStopped)
            return;
        var rest = Branch();
        _inLoop = true;
        turn(Value.Unknown, Value.Unknown);
        Merge(rest);
    }

    private bool CanRepeat() => _frame.Caller is null ? _steps < ScriptSteps : _steps < _deadline;

    private Value KeysOf(Value source) => Resolve(source) is HeapObject found and not (Pending or ArrayObject)
        ? MakeArray([.. Keys(found).Select(key => new Constant(key))], isExact: !found.HasEscaped && found.Home is null && found.Prototype is null)
        : Value.Unknown;

    private ArrayObject MakeArray(List<Value> items, bool isExact = true) => new(_region, items) { Prototype = ArrayPrototype, HasEscaped = !isExact };
}
