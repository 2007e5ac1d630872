using System.Collections;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace TsModules.Build.Engine.Pages;

/// <summary>Scriban's evaluator, made to escape every value exactly once, and to fail at a limit where it would cut the page short.</summary>
internal sealed class EscapingContext : TemplateContext
{
    private int _steps;

    public EscapingContext(ScriptObject builtins)
        : base(builtins)
    {
        NewLine = "\n";
        AutoIndent = false; // It would change the text of a <pre> or <textarea>.
        LoopLimit = Limits.TemplateLoopSteps;
        RecursiveLimit = Limits.TemplateRecursion;
        ObjectRecursionLimit = 2 * Limits.JsonDepth;
        LimitToString = Limits.PageCharacters;
        OnStringLimit = OnOutputLimit = ScriptLimitBehavior.Throw;
    }

    /// <summary>Where each variable was last assigned.</summary>
    public Dictionary<string, Location> Assignments { get; } = [];

    public Location Here => At(CurrentSpan);

    public static Location At(SourceSpan span) => new(span.FileName ?? "", Math.Max(span.Start.Line, 0) + 1, Math.Max(span.Start.Column, 0) + 1);

    public string ToText(object? value) => ObjectToString(value) ?? "";

    public string ToHtml(object? value) => value is Markup markup ? markup.Html : Markup.Escape(ToText(value));

    /// <summary>Text if every part is text; else HTML, with the parts that are text escaped.</summary>
    public object Join(IReadOnlyList<object?> parts)
    {
        var isMarkup = parts.Any(part => part is Markup);
        var (texts, length) = (new string[parts.Count], 0L);
        for (var i = 0; i < texts.Length; i++)
        {
            if ((length += (texts[i] = isMarkup ? ToHtml(parts[i]) : ToText(parts[i])).Length) > Limits.PageCharacters)
                throw new PageException(CurrentSpan, Problems.TemplateOverLimit(Here, Limits.PageCharacters, "characters"));
        }
        return isMarkup ? new Markup(string.Concat(texts)) : string.Concat(texts);
    }

    public override TemplateContext Write(SourceSpan span, object? textAsObject) => textAsObject is null ? this : Write(ToHtml(textAsObject));

    public override object? IsEmpty(SourceSpan span, object? against) => base.IsEmpty(span, Plain(against));

    public override object? ToObject(SourceSpan span, object? value, Type destinationType) =>
        base.ToObject(span, destinationType == typeof(object) ? value : Plain(value), destinationType);

    public override int ToInt(SourceSpan span, object? value) => base.ToInt(span, Plain(value));

    public override object? Evaluate(ScriptNode? scriptNode, bool aliasReturnedFunction)
    {
        if (++_steps > Limits.TemplateSteps)
            throw new PageException(CurrentSpan, Problems.TemplateOverLimit(Here, Limits.TemplateSteps, "steps"));
        if (scriptNode is ScriptAssignExpression { Target: ScriptVariableGlobal variable })
            Assignments[variable.Name] = At(scriptNode.Span);
        switch (scriptNode)
        {
            case ScriptCaptureStatement capture:
                PushOutput();
                Evaluate(capture.Body, false);
                SetValue(capture.Target, new Markup(PopOutput().ToString()!));
                return null;
            case ScriptObjectInitializerExpression:
                return TemplateObject.From((ScriptObject)base.Evaluate(scriptNode, aliasReturnedFunction)!);
            case ScriptInterpolatedStringExpression text:
                return Join([.. text.Parts.Select(part => Evaluate(part, false))]);
            case ScriptAssignExpression { EqualToken.TokenType: TokenType.PlusEqual } assignment:
                SetValue(assignment.Target, Calculate(assignment.Span, ScriptBinaryOperator.Add, GetValue(assignment.Target), Evaluate(assignment.Value, false)));
                return null;
            case ScriptBinaryExpression { Operator: not (ScriptBinaryOperator.And or ScriptBinaryOperator.Or or ScriptBinaryOperator.EmptyCoalescing or ScriptBinaryOperator.NotEmptyCoalescing) } binary:
                return Calculate(binary.Span, binary.Operator, Evaluate(binary.Left, false), Evaluate(binary.Right, false));
            case ScriptBinaryExpression { Operator: ScriptBinaryOperator.EmptyCoalescing } choice:
                return Evaluate(choice.Left, false) ?? Evaluate(choice.Right, false);
            default:
                return base.Evaluate(scriptNode, aliasReturnedFunction);
        }
    }

    private static object? Plain(object? value) => value is Markup markup ? markup.ToString() : value;

    private object? Calculate(SourceSpan span, ScriptBinaryOperator operation, object? left, object? right) => operation switch
    {
        ScriptBinaryOperator.Add when (left is Markup || right is Markup) && left is not IList => Join([left, right]),
        ScriptBinaryOperator.Multiply when left is Markup markup => new Markup(ToText(Calculate(span, operation, markup.Html, right))),
        _ => ScriptBinaryExpression.Evaluate(this, span, operation, Plain(left), left is IList ? right : Plain(right)),
    };
}

/// <summary>Ends a page. Scriban passes its own kind of exception through untouched.</summary>
/// <param name="problem">Null when the cause has been reported.</param>
internal sealed class PageException(SourceSpan span, Diagnostic? problem) : ScriptRuntimeException(span, problem?.Text ?? "")
{
    public Diagnostic? Problem => problem;
}
