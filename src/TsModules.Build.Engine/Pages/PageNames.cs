using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace TsModules.Build.Engine.Pages;

/// <summary>Supplies <c>data</c>, and reports every other name that a template reads and nothing defines.</summary>
internal sealed class PageNames(PageInputs inputs)
{
    private readonly Dictionary<string, object?> _dataValues = [];

    /// <summary>Stands for a missing object, so that the rest of <c>a.b.c</c> is missing too, without a second error.</summary>
    private readonly ScriptObject _missing = new() { IsReadOnly = true };

    public bool TryGetVariable(TemplateContext context, SourceSpan span, ScriptVariable variable, out object? value)
    {
        value = variable is ScriptVariableGlobal { Name: "data" }
            ? Data(variable)
            : Missing(variable, null, variable.ToString(), span, context.BuiltinObject.Keys.Concat(context.CurrentGlobal!.GetMembers()).Concat(LoopVariables(variable)).Append("data"));
        return true;
    }

    public bool TryGetMember(TemplateContext context, SourceSpan span, object target, string member, out object? value)
    {
        var node = context.CurrentNode;
        var keys = (target as ScriptObject)?.Keys ?? [];
        var alike = keys.Where(key => MemberNames.AreAlike(key, member)).ToList();
        if (alike.Count > 1)
            throw new PageException(span, Problems.TemplateFailed(EscapingContext.At(span), $"'{member}' could mean '{string.Join("' or '", alike)}'. Spell it exactly"));
        if (alike.Count == 1)
            value = ((ScriptObject)target)[alike[0]];
        else if (target is Markup && member == "size")
            value = target.ToString()!.Length;
        else if (target == _missing || TargetOf(node) is not { } owner)
            value = StandIn(node);
        else
            value = Missing(node!, owner.ToString().Trim(), member, span, owner is ScriptVariableGlobal { Name: "data" } ? inputs.Sources.Data.Names : keys);
        return true;
    }

    private static ScriptExpression? TargetOf(ScriptNode? node) => (node as ScriptMemberExpression)?.Target ?? (node as ScriptIndexerExpression)?.Target;

    private static IEnumerable<string> LoopVariables(ScriptNode? node)
    {
        for (; node is not null; node = node.Parent)
        {
            if (node is ScriptForStatement { Variable: ScriptVariable variable })
                yield return variable.ToString();
        }
    }

    /// <summary>Whether the template asks if the value is there, or gives a default for it.</summary>
    private static bool IsOptional(ScriptNode node) => node is ScriptMemberExpression { DotToken.TokenType: TokenType.QuestionDot } || node.Parent switch
    {
        ScriptIfStatement or ScriptWhileStatement or ScriptIsEmptyExpression or ScriptUnaryExpression { Operator: ScriptUnaryOperator.Not } => true,
        ScriptConditionalExpression choice => choice.Condition == node,
        ScriptBinaryExpression { Operator: ScriptBinaryOperator.And or ScriptBinaryOperator.Or } => true,
        ScriptBinaryExpression { Operator: ScriptBinaryOperator.EmptyCoalescing or ScriptBinaryOperator.NotEmptyCoalescing } binary => binary.Left == node || IsOptional(binary),
        ScriptBinaryExpression { Operator: ScriptBinaryOperator.CompareEqual or ScriptBinaryOperator.CompareNotEqual } binary =>
            binary.Left is ScriptLiteral { Value: null } || binary.Right is ScriptLiteral { Value: null },
        ScriptPipeCall { To: ScriptFunctionCall { Target: ScriptMemberExpression { Member.Name: "default" } } } pipe => pipe.From == node,
        ScriptNestedExpression parent => IsOptional(parent),
        var parent => TargetOf(parent) == node && IsOptional(parent!),
    };

    private ScriptObject? Missing(ScriptNode node, string? owner, string name, SourceSpan span, IEnumerable<string> known)
    {
        var at = EscapingContext.At(span);
        if (!IsOptional(node))
            inputs.Report(at, () => Problems.UndefinedInTemplate(at, owner, name, Spelling.Nearest(name, known)));
        return StandIn(node);
    }

    private ScriptObject? StandIn(ScriptNode? node) => node is not null && TargetOf(node.Parent) == node ? _missing : null;

    /// <summary><c>data.menu</c> reads one file, so that the page does not depend on the others.</summary>
    private TemplateObject Data(ScriptVariable variable)
    {
        var (files, data) = (inputs.Sources.Data, new TemplateObject());
        var wanted = (variable.Parent as ScriptMemberExpression)?.Member?.Name;
        inputs.Ask(PageInputKind.Data, wanted ?? "");
        foreach (var name in files.Names.Where(name => wanted is null || MemberNames.AreAlike(name, wanted)))
        {
            inputs.Ask(PageInputKind.Data, name);
            if (!_dataValues.TryGetValue(name, out var value))
                value = _dataValues[name] = TemplateJson.ToValue(files.Read(name) ?? throw new PageException(variable.Span, null));
            data[name] = value;
        }
        return data;
    }
}
