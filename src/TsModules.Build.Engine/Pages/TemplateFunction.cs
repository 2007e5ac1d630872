using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;

namespace TsModules.Build.Engine.Pages;

/// <summary>A function whose arguments arrive as they are, so that it can tell <see cref="Markup"/> from text.</summary>
/// <param name="shape">The function of Scriban's whose parameters this one has. Without one, it has <paramref name="required"/> parameters.</param>
internal sealed class TemplateFunction(Func<EscapingContext, ScriptArray, object?> body, IScriptCustomFunction? shape = null, int required = 1, bool takesMore = false) : IScriptCustomFunction
{
    public int RequiredParameterCount => shape?.RequiredParameterCount ?? required;

    public int ParameterCount => shape?.ParameterCount ?? required;

    public ScriptVarParamKind VarParamKind => shape?.VarParamKind ?? (takesMore ? ScriptVarParamKind.Direct : ScriptVarParamKind.None);

    public Type ReturnType => typeof(object);

    public ScriptParameterInfo GetParameterInfo(int index) => shape?.GetParameterInfo(index) switch
    {
        null => new(typeof(object), "value"),
        var parameter when parameter.Value.ParameterType != typeof(string) => parameter.Value,
        { HasDefaultValue: true } parameter => new(typeof(object), parameter.Name, parameter.DefaultValue),
        { } parameter => new(typeof(object), parameter.Name),
    };

    /// <summary>Calls one of Scriban's functions, with <paramref name="toString"/> applied to the arguments that must be strings.</summary>
    public static object? Call(IScriptCustomFunction function, EscapingContext context, ScriptArray arguments, Func<object, int, string>? toString = null)
    {
        for (var i = 0; i < arguments.Count; i++)
        {
            if (arguments[i] is { } argument && function.GetParameterInfo(i).ParameterType == typeof(string))
                arguments[i] = toString?.Invoke(argument, i) ?? context.ToText(argument);
        }
        return function.Invoke(context, context.CurrentNode, arguments, null);
    }

    public object? Invoke(TemplateContext context, ScriptNode? callerContext, ScriptArray arguments, ScriptBlockStatement? blockStatement) => body((EscapingContext)context, arguments);

    public ValueTask<object?> InvokeAsync(TemplateContext context, ScriptNode? callerContext, ScriptArray arguments, ScriptBlockStatement? blockStatement) =>
        new(Invoke(context, callerContext, arguments, blockStatement));
}
