using Scriban;
using Scriban.Runtime;

namespace TsModules.Build.Engine.Pages;

/// <summary>
/// An object that a template can change. Scriban prints an object in its messages with no limit to the depth, which
/// overflows the stack when the object holds itself.
/// </summary>
internal sealed class TemplateObject() : ScriptObject(0, autoImportStaticsFromThisType: false)
{
    public static TemplateObject From(ScriptObject members)
    {
        var copy = new TemplateObject();
        foreach (var (name, value) in members)
            copy[name] = value;
        return copy;
    }

    /// <summary>For a tree of values, with every object in it replaced.</summary>
    public static object? Deep(object? value)
    {
        if (value is not ScriptObject members)
            return value is ScriptArray items ? new ScriptArray(items.Select(Deep)) : value;
        var copy = new TemplateObject();
        foreach (var (name, member) in members)
            copy[name] = Deep(member);
        return copy;
    }

    public override string ToString(string? format, IFormatProvider? formatProvider) => formatProvider is TemplateContext ? base.ToString(format, formatProvider) : "{…}";
}
