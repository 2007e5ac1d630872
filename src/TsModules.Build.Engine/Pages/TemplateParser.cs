using Scriban;
using Scriban.Parsing;
using Scriban.Syntax;

namespace TsModules.Build.Engine.Pages;

internal static class TemplateParser
{
    /// <summary>The template, or else the first thing wrong with it: Scriban's later messages follow from the first.</summary>
    public static (Template? Template, Diagnostic? Problem) Parse(SourceText source)
    {
        Template template;
        try
        {
            template = Template.Parse(source.Text, source.Path);
        }
        catch (Exception exception) when (exception is SystemException and not OutOfMemoryException)
        {
            return (null, Problems.TemplateSyntax(new(source.Path, 1, 1), exception.Message));
        }
        if (template.Messages.FirstOrDefault(message => message.Type == ParserMessageType.Error) is { } error)
            return (null, Problems.TemplateSyntax(EscapingContext.At(error.Span) with { File = source.Path }, error.Message));
        return TooDeep(template.Page!) is { } node ? (null, Problems.NestedTooDeeply(EscapingContext.At(node.Span) with { File = source.Path }, "template", Limits.TemplateDepth)) : (template, null);
    }

    /// <summary>Scriban reads a chain such as <c>a.b.c</c> in a loop, but evaluates it recursively.</summary>
    private static ScriptNode? TooDeep(ScriptNode root)
    {
        var pending = new Stack<(ScriptNode Node, int Depth)>([(root, 0)]);
        while (pending.TryPop(out var next))
        {
            if (next.Depth > Limits.TemplateDepth && next.Node is ScriptExpression)
                return next.Node;
            for (var i = 0; i < next.Node.ChildrenCount; i++)
            {
                if (next.Node.GetChildren(i) is { } child)
                    pending.Push((child, next.Depth + 1));
            }
        }
        return null;
    }
}
