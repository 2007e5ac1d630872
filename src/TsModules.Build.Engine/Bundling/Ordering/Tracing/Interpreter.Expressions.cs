using Acornima;
using Acornima.Ast;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

internal sealed partial class Interpreter
{
    private Value Evaluate(Node node)
    {
        if (_frame.HasStopped || _nesting > MostNesting)
            return Value.Unknown;
        _nesting++;
        _steps++;
        _offset = node.Start;
        var value = node switch
        {
            Identifier identifier => ReadVariable(identifier.Name),
            MemberExpression member => Member(member, Target(member)),
            CallExpression call => Call(call),
            AssignmentExpression assignment => Assignment(assignment),
            StringLiteral or NumericLiteral or BooleanLiteral => new Constant(((Literal)node).Value),
            NullLiteral => Constant.Null,
            ThisExpression => ReadVariable("this"),
            IFunction function => MakeFunction(function),
            IClass type => MakeClass(type),
            ObjectExpression literal => MakeObject(literal),
            ArrayExpression literal => MakeArray(Items(literal.Elements!, out var isExact), isExact),
            NewExpression creation => New(creation),
            LogicalExpression logical => Logical(logical),
            BinaryExpression binary => Binary(binary.Operator, Evaluate(binary.Left), Evaluate(binary.Right)),
            UpdateExpression update => Count(update),
            UnaryExpression unary => Unary(unary),
            ConditionalExpression choice => Conditional(choice),
            SequenceExpression sequence => sequence.Expressions.Select(Evaluate).ToList()[^1],
            TemplateLiteral template => Template(template),
            TaggedTemplateExpression tagged => Call(Evaluate(tagged.Tag), Value.Unknown, [Value.Unknown, .. tagged.Quasi.Expressions.Select(Evaluate)]),
            ChainExpression chain => OptionalChain(chain),
            AwaitExpression or YieldExpression => Wait(node.ChildNodes.FirstOrDefault()),
            ParenthesizedExpression inner => Evaluate(inner.Expression),
            ImportExpression import => Value.Join(Evaluate(import.Source) as Constant, Value.Unknown),
            _ => Value.Unknown,
        };
        _nesting--;
        return value;
    }

    private Value Perhaps(Expression expression, bool decided = false)
    {
        var fork = Branch(decided);
        var value = Evaluate(expression);
        Merge(fork);
        return value;
    }

    /// <summary>What follows an <c>await</c> runs after the script has loaded.</summary>
    private Value Wait(Node? operand = null)
    {
        Execute(operand);
        Leave(Value.Unknown);
        _frame.HasWaited = true;
        return Value.Unknown;
    }

    private string? KeyOf(Expression key, bool isComputed) => key switch
    {
        PrivateIdentifier hidden => "#" + hidden.Name,
        Identifier identifier when !isComputed => identifier.Name,
        _ => (Resolve(Evaluate(key)) as Constant)?.Key,
    };

    private Value Target(MemberExpression member)
    {
        var target = Evaluate(member.Object is Super ? new ThisExpression() : member.Object);
        return member.Optional ? Optional(target) : target;
    }

    private Value Member(MemberExpression member, Value target) => Member(member, target, KeyOf(member.Property, member.Computed));

    private Value Member(MemberExpression member, Value target, string? name)
    {
        _offset = member.Start;
        return _frame.HasStopped ? Value.Unknown : member.Object is Super ? Get(CurrentMethod()?.Holder?.Prototype ?? Value.Unknown, name, target) : Get(target, name);
    }

    /// <summary>The rest of the chain is in doubt, until <see cref="OptionalChain"/> ends.</summary>
    private Value Optional(Value target)
    {
        Probe(target);
        _inDoubt = true;
        return target;
    }

    private Value OptionalChain(ChainExpression chain)
    {
        var wasInDoubt = _inDoubt;
        var value = Evaluate(chain.Expression);
        _inDoubt = wasInDoubt || _frame.MayHaveLeft;
        return (value as GlobalPath)?.AsWeak() ?? value;
    }

    private Value Assignment(AssignmentExpression assignment)
    {
        var member = assignment.Left as MemberExpression;
        var target = member is null ? null : Target(member);
        var name = member is null ? null : KeyOf(member.Property, member.Computed);
        Value Old() => member is null ? Evaluate(assignment.Left) : Member(member, target!, name);
        var value = assignment.Operator switch
        {
            Operator.Assignment => Evaluate(assignment.Right),
            Operator.LogicalOrAssignment => Logical(Operator.LogicalOr, Old(), assignment.Right),
            Operator.NullishCoalescingAssignment => Logical(Operator.NullishCoalescing, Old(), assignment.Right),
            Operator.LogicalAndAssignment => Logical(Operator.LogicalAnd, Old(), assignment.Right),
            var other => Binary(other == Operator.AdditionAssignment ? Operator.Addition : Operator.Multiplication, Old(), Evaluate(assignment.Right)),
        };
        _offset = assignment.Start;
        if (member is null || _frame.HasStopped)
            return Assign(assignment.Left, value);

        // The reverse entries of an enum, `E[E["A"] = 0] = "A"`, are of no use to anyone's order.
        return member.Property is AssignmentExpression && value is Constant ? value : Set(target!, name, value);
    }

    private List<Value> Items(in NodeList<Expression> expressions, out bool isExact)
    {
        var items = new List<Value>(expressions.Count);
        isExact = true;
        foreach (var expression in expressions)
        {
            if (expression is not SpreadElement spread)
            {
                items.Add(expression is null ? Constant.Undefined : Evaluate(expression));
                continue;
            }
            var array = Demand(Evaluate(spread.Argument), Use.Reads) as ArrayObject;
            items.AddRange(array?.Items.Take(MostItems) ?? []);
            if (array is null || !IsExact(array) || array.Items.Count > MostItems)
            {
                isExact = false;
                items.Add(Value.Unknown);
            }
        }
        return items;
    }

    private Value Template(TemplateLiteral template)
    {
        Value text = new Constant(template.Quasis[0].Value.Cooked);
        for (var i = 0; i < template.Expressions.Count; i++)
            text = Binary(Operator.Addition, Binary(Operator.Addition, text, Evaluate(template.Expressions[i])), new Constant(template.Quasis[i + 1].Value.Cooked));
        return text;
    }
}
