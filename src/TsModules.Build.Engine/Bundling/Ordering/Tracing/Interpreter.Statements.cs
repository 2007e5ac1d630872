using Acornima.Ast;
using TsModules.Build.Engine.Scripts;

namespace TsModules.Build.Engine.Bundling.Ordering.Tracing;

internal sealed partial class Interpreter
{
    private void Execute(Node? statement)
    {
        if (statement is null || _frame.HasStopped || _nesting > MostNesting)
            return;
        _nesting++;
        _steps++;
        switch (statement)
        {
            case ExpressionStatement expression:
                Evaluate(expression.Expression);
                break;
            case Expression expression:
                Evaluate(expression);
                break;
            case VariableDeclaration declaration:
                foreach (var declarator in declaration.Declarations)
                {
                    if (declarator.Init is not null)
                        Assign(declarator.Id, IsHelper(declarator.Id) ? Value.Unknown : Evaluate(declarator.Init));
                }
                break;
            case ClassDeclaration { Id: { } id } declaration:
                Assign(id, MakeClass(declaration));
                break;
            case BlockStatement block:
                var outer = EnterScope();
                RunBlock(block.Body);
                _scope = outer;
                break;
            case ReturnStatement exit:
                Leave(exit.Argument is null ? Constant.Undefined : Evaluate(exit.Argument));
                break;
            case ThrowStatement failure:
                Evaluate(failure.Argument);
                _frame.HasStopped = true;
                break;
            case IfStatement choice:
                If(choice);
                break;
            case SwitchStatement choice:
                Switch(choice);
                break;
            case TryStatement attempt:
                Try(attempt);
                break;
            case LabeledStatement labeled:
                var fork = Branch(decided: true);
                Execute(labeled.Body);
                Merge(fork);
                break;
            case BreakStatement or ContinueStatement:
                _frame.Jumps++;
                break;
            case ForStatement or ForInStatement or ForOfStatement or WhileStatement or DoWhileStatement:
                Loop(statement);
                break;
        }
        _nesting--;
    }

    private void Leave(Value result)
    {
        _frame.Result = Value.Join(_frame.Result, result);
        _frame.HasStopped = _frame.MayHaveLeft = true;
    }

    /// <returns>Whether it left the function.</returns>
    private bool Perhaps(Statement? statement, bool decided = false)
    {
        var fork = Branch(decided);
        Execute(statement);
        return Merge(fork);
    }

    private void If(IfStatement choice)
    {
        var probes = _ledger.ProbeCount;
        var truth = Test(Evaluate(choice.Test));
        if (_frame.HasStopped)
            return;
        if (Throws(choice.Consequent) || Throws(choice.Alternate))
            _ledger.Assert(probes);
        if (truth is not null)
            Perhaps(truth.Value ? choice.Consequent : choice.Alternate, decided: true);
        else
            _frame.HasStopped = Perhaps(choice.Consequent) & Perhaps(choice.Alternate);
    }

    private static bool Throws(Statement? branch) => branch is ThrowStatement or BlockStatement { Body: [.., ThrowStatement] };

    private void Switch(SwitchStatement choice)
    {
        var isStateMachine = choice.Discriminant is MemberExpression { Object: Identifier state } && Evaluate(state) == AsyncState;
        Evaluate(choice.Discriminant);
        var outer = EnterScope();
        foreach (var option in choice.Cases)
        {
            if (_frame.HasStopped)
                break;
            var fork = Branch(decided: isStateMachine);
            Execute(option.Test);
            RunBlock(option.Consequent);
            Merge(fork);
        }
        _scope = outer;
    }

    private void Try(TryStatement attempt)
    {
        var hasStopped = Perhaps(attempt.Block);
        if (attempt.Handler is { } handler)
        {
            var outer = EnterScope();
            BoundNames.TextsOf(handler.Param).ForEach(name => Store(_scope, name, Value.Unknown));
            Perhaps(handler.Body);
            _scope = outer;
        }

        // After an await in the block, the finalizer and all that follows run later.
        if (!hasStopped || !_frame.HasWaited)
            Execute(attempt.Finalizer);
        _frame.HasStopped |= hasStopped && (attempt.Handler is null || _frame.HasWaited);
    }
}
