using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Scriban.Runtime;

namespace TsModules.Build.Engine.Pages;

/// <summary>Converts between JSON and a template's values.</summary>
internal static class TemplateJson
{
    public static object? ToValue(JsonItem item)
    {
        if (item.Kind == JsonValueKind.Object)
        {
            var result = new TemplateObject();
            foreach (var member in item.Members)
                result[member.Name] = ToValue(member.Value);
            return result;
        }
        return item.Kind switch
        {
            JsonValueKind.Array => new ScriptArray(item.Items.Select(ToValue)),
            JsonValueKind.String => item.Text,
            JsonValueKind.Number => ToNumber(item.Text),
            _ => item.AsBoolean,
        };
    }

    /// <summary>JSON with no character that could end a script element, a comment or an attribute in single quotes.</summary>
    public static Markup Write(object? value, EscapingContext context)
    {
        var json = new StringBuilder();
        void Append(object? current, int depth)
        {
            if (depth > Limits.JsonDepth + Limits.FolderDepth)
                throw new PageException(context.CurrentSpan, Problems.TemplateFailed(context.Here, "this value holds itself, or is nested too deeply for JSON"));
            if (json.Length > Limits.PageCharacters)
                throw new PageException(context.CurrentSpan, Problems.TemplateOverLimit(context.Here, Limits.PageCharacters, "characters"));
            if (current is not IEnumerable items || current is string)
            {
                json.Append(Scalar(current, context));
                return;
            }
            var start = json.Append(current is ScriptObject ? '{' : '[').Length;
            foreach (var item in items)
            {
                json.Append(json.Length > start ? "," : "");
                if (item is KeyValuePair<string, object?> member && current is ScriptObject)
                    json.Append(Quote(member.Key)).Append(':');
                Append(item is KeyValuePair<string, object?> pair ? pair.Value : item, depth + 1);
            }
            json.Append(current is ScriptObject ? '}' : ']');
        }

        Append(value, 0);
        return new(json.ToString());
    }

    private static string Scalar(object? value, EscapingContext context) => value switch
    {
        null or EmptyScriptObject => "null",
        double or float when !double.IsFinite(Convert.ToDouble(value, CultureInfo.InvariantCulture)) => "null",
        bool or int or uint or long or ulong or double or float or decimal or BigInteger => context.ToText(value),
        DateTime date => Quote(date.ToString("O", CultureInfo.InvariantCulture)),
        _ => Quote(context.ToText(value)),
    };

    private static string Quote(string text) => JsonText.Quote(text)
        .Replace("<", "\\u003c", StringComparison.Ordinal).Replace(">", "\\u003e", StringComparison.Ordinal)
        .Replace("&", "\\u0026", StringComparison.Ordinal).Replace("'", "\\u0027", StringComparison.Ordinal);

    /// <summary>A decimal keeps a price such as 1.50 as it is written.</summary>
    private static object ToNumber(string text)
    {
        var invariant = CultureInfo.InvariantCulture;
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, invariant, out var whole))
            return whole is >= int.MinValue and <= int.MaxValue ? (int)whole : (object)whole;
        return text.Length <= 29 && decimal.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, invariant, out var exact) ? exact : (object)double.Parse(text, invariant);
    }
}
