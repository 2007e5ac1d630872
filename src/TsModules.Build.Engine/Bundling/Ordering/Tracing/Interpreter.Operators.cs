using Acornima;
using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

internal sealed partial class Interpreter
{
    private const int MostKeyCharacters = 200;

    private void Probe(Value value, Urgency guard = Urgency.Tested, int since = int.MaxValue)
    {
        foreach (var option in value.Options)
        {
            if (option is GlobalPath path)
                _ledger.Probe(path.Text, guard, _frame.Caller, since);
        }
    }

    /// <returns>Null when either outcome is possible.</returns>
    private bool? Test(Value value)
    {
        Probe(value);
        return value switch
        {
            Constant { IsFirm: true } constant when !_inLoop => constant.IsTruthy,
            HeapObject and not Pending when !_inLoop => true,
            GlobalPath path when path == GlobalPath.Window || _ledger.KindOf(path.Text) == DefinitionKind.Opened => true,
            _ => null,
        };
    }

    private Value Conditional(ConditionalExpression choice)
    {
        if (Test(Evaluate(choice.Test)) is { } truth)
            return Perhaps(truth ? choice.Consequent : choice.Alternate, decided: true);
        return _frame.HasStopped ? Value.Unknown : Either(Perhaps(choice.Consequent), Perhaps(choice.Alternate));
    }

    private Value Logical(LogicalExpression logical) =>
        // TypeScript's ES5 constructors call their base as `_super !== null && _super.apply(this, arguments)`.
        logical.Left is BinaryExpression { Operator: Operator.StrictInequality, Left: Identifier { Name: "_super" }, Right: NullLiteral }
            ? Evaluate(logical.Right)
            : Logical(logical.Operator, Evaluate(logical.Left), logical.Right);

    private Value Logical(Operator kind, Value left, Expression right)
    {
        var truth = Test(left);
        if (_frame.HasStopped)
            return Value.Unknown;
        if (kind == Operator.NullishCoalescing && truth == false)
            truth = !((Constant)left).IsNullish;
        if (truth is not null)
            return truth == (kind == Operator.LogicalAnd) ? Perhaps(right, decided: true) : left;
        var other = Perhaps(right);
        if (kind == Operator.LogicalAnd)
            return (other as GlobalPath)?.AsWeak() ?? Value.Join(other, Value.Unknown);

        // The result of a base constructor, as in `_super.call(this) || this`, is the instance.
        return right is ThisExpression && left is not GlobalPath && other is HeapObject ? other : Either(left, other);
    }

    /// <summary>A path with an object to fall back on, as in <c>App || {}</c>, stays that path.</summary>
    private Value Either(Value first, Value second)
    {
        if (second is GlobalPath && first is not GlobalPath)
            (first, second) = (second, first);
        if (first is not GlobalPath path || path.IsSameAs(second))
            return Value.Join(first, second);
        if (!IsPlainObject(second))
            return Value.Join(path.AsWeak(), second);
        _fallbacks[path.Text] = (HeapObject)second;
        return path.AsWeak();
    }

    private Value Unary(UnaryExpression unary)
    {
        var clock = _ledger.Clock;
        var operand = Evaluate(unary.Argument);
        switch (unary.Operator)
        {
            case Operator.LogicalNot:
                return Test(operand) is { } truth ? new Constant(!truth) : Value.Unknown;
            case Operator.Void:
                return Constant.Undefined;
            case Operator.TypeOf or Operator.Delete:
                Probe(operand, Urgency.Optional, clock);
                return unary.Operator == Operator.TypeOf && TypeOf(operand) is { } type ? new Constant(type) : Value.Unknown;
            default:
                return Binary(unary.Operator == Operator.UnaryNegation ? Operator.Subtraction : Operator.Multiplication, new Constant(0d), operand);
        }
    }

    private static string? TypeOf(Value value) => value switch
    {
        FunctionObject or BoundFunction => "function",
        Pending => null,
        HeapObject => "object",
        Constant { IsFirm: true, Data: var data } => data switch { null => "undefined", string => "string", double => "number", bool => "boolean", _ => "object" },
        _ => value == GlobalPath.Window ? "object" : null,
    };

    private Value Count(UpdateExpression update)
    {
        var old = Evaluate(update.Argument);
        var next = Assign(update.Argument, Binary(update.Operator == Operator.Increment ? Operator.Addition : Operator.Subtraction, old, new Constant(1d)));
        return update.Prefix ? next : old as Constant ?? Value.Unknown;
    }

    private Value Binary(Operator kind, Value left, Value right)
    {
        switch (kind)
        {
            case var _ when _frame.HasStopped:
                return Value.Unknown;
            case Operator.Equality or Operator.Inequality or Operator.StrictEquality or Operator.StrictInequality:
                Probe(left, right is Constant { IsNullish: true } ? Urgency.Optional : Urgency.Likely);
                Probe(right, left is Constant { IsNullish: true } ? Urgency.Optional : Urgency.Likely);
                var areEqual = AreEqual(left, right, isLoose: kind is Operator.Equality or Operator.Inequality);
                return areEqual is null ? Value.Unknown : new Constant(areEqual == (kind is Operator.Equality or Operator.StrictEquality));
            case Operator.InstanceOf or Operator.In:
                if (right is GlobalPath path)
                {
                    Require(path, Urgency.Throws, Use.Reads);
                    if (kind == Operator.In && left is Constant { Data: string name })
                        Probe(path[name], Urgency.Optional);
                }
                return Value.Unknown;
        }
        foreach (var operand in (ReadOnlySpan<Value>)[left, right])
        {
            if (operand is GlobalPath path && (_frame.Caller is null || !_ledger.WasProbed(path.Text)))
                Require(path, Urgency.Silent, Use.Reads);
        }
        return left is Constant a && right is Constant b && Calculate(kind, a, b) is { } result ? new Constant(result, a.IsFirm && b.IsFirm) : Value.Unknown;
    }

    private static bool? AreEqual(Value left, Value right, bool isLoose) => (left, right) switch
    {
        (Constant { IsFirm: true } a, Constant { IsFirm: true } b) when isLoose && (a.IsNullish || b.IsNullish) => a.IsNullish == b.IsNullish,
        (Constant { IsFirm: true } a, Constant { IsFirm: true } b) when !isLoose || a.Data!.GetType() == b.Data!.GetType() => Equals(a.Data, b.Data),
        (HeapObject and not Pending, Constant { IsFirm: true, IsNullish: true }) => false,
        _ => null,
    };

    private static object? Calculate(Operator kind, Constant left, Constant right) => (kind, left.Data, right.Data) switch
    {
        (Operator.Addition, double a, double b) => a + b,
        (Operator.Addition, string or double, string or double) when left.Key!.Length + right.Key!.Length <= MostKeyCharacters => left.Key + right.Key,
        (Operator.Subtraction, double a, double b) => a - b,
        (Operator.LessThan, double a, double b) => a < b,
        (Operator.LessThanOrEqual, double a, double b) => a <= b,
        (Operator.GreaterThan, double a, double b) => a > b,
        (Operator.GreaterThanOrEqual, double a, double b) => a >= b,
        _ => null,
    };
}
