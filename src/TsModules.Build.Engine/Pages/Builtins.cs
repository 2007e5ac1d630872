using System.Collections;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Scriban;
using Scriban.Functions;
using Scriban.Runtime;
using Scriban.Syntax;

namespace TsModules.Build.Engine.Pages;

/// <summary>Scriban's own functions, changed so that HTML stays HTML, text stays text, and nothing depends on the clock or the time zone.</summary>
internal static partial class Builtins
{
    private const string TextFunctions =
        "append prepend capitalize capitalizewords upcase downcase strip lstrip rstrip strip_newlines pad_left pad_right " +
        "remove remove_first remove_last replace replace_first slice slice1 split truncate truncatewords";

    private delegate object? Replacement(IScriptCustomFunction original, EscapingContext context, ScriptArray arguments);

    public static ScriptObject Create()
    {
        var all = TemplateContext.GetDefaultBuiltinObject();
        all.SetValue("date", new DateFunctions(), readOnly: true);
        void Replace(string group, string name, Replacement body)
        {
            var owner = group.Length == 0 ? all : (ScriptObject)all[group]!;
            var original = (IScriptCustomFunction)owner[name]!;
            owner.SetValue(name, new TemplateFunction((context, arguments) => body(original, context, arguments), original), readOnly: true);
        }

        foreach (var name in TextFunctions.Split(' '))
            Replace("string", name, (original, context, arguments) => KeepMarkup(original, context, arguments, searches: name.StartsWith("re", StringComparison.Ordinal) || name == "split"));
        Replace("regex", "replace", (original, context, arguments) => KeepMarkup(original, context, arguments, searches: true));
        Replace("regex", "split", (original, context, arguments) => KeepMarkup(original, context, arguments, searches: true));
        Replace("array", "join", (_, context, arguments) => Join(context, arguments));
        Replace("html", "escape", (_, context, arguments) => new Markup(Markup.Escape(context.ToText(arguments[0]))));
        Replace("html", "newline_to_br", (original, context, arguments) => AsMarkup(TemplateFunction.Call(original, context, arguments, (value, _) => context.ToHtml(value))));
        Replace("html", "strip", (original, context, arguments) => WebUtility.HtmlDecode((string?)TemplateFunction.Call(original, context, arguments, (value, _) => WithoutTagMarks(value, context))));
        Replace("object", "eval_template", (original, context, arguments) => AsMarkup(TemplateFunction.Call(original, context, arguments)));
        Replace("object", "from_json", (original, context, arguments) => TemplateObject.Deep(TemplateFunction.Call(original, context, arguments)));
        Replace("date", "parse", (_, context, arguments) => ParseDate(context, arguments[0], arguments[1], arguments[2]));
        Replace("date", "parse_to_string", (_, context, arguments) => ((DateTimeFunctions)all["date"]!).ToString(
            ParseDate(context, arguments[0], arguments[3], arguments[4]),
            context.ObjectToString(arguments[1]) ?? DateTimeFunctions.DefaultFormat,
            CultureInfo.GetCultureInfo(context.ToText(arguments[2]))));
        foreach (var (group, name) in new[] { ("date", "now"), ("date", "utc_now"), ("math", "random"), ("math", "uuid") })
            Replace(group, name, (_, context, _) => throw new PageException(context.CurrentSpan, Problems.ImpureTemplate(context.Here, $"'{group}.{name}'")));

        // A plain object that came to hold itself would overflow the stack in a message. Only 'date' has a member to set.
        foreach (var group in all.Values.OfType<ScriptObject>().Where(group => group is not DateFunctions))
            group.IsReadOnly = true;
        return all;
    }

    private static Markup AsMarkup(object? html) => new((string?)html ?? "");

    private static string WithoutTagMarks(object value, EscapingContext context) =>
        value is Markup markup ? string.Concat(markup.Html.Split(Markup.TagMark).Where((_, i) => i % 2 == 0)) : context.ToText(value);

    /// <param name="searches">Whether the second argument is looked for in the first, rather than written.</param>
    private static object? KeepMarkup(IScriptCustomFunction function, EscapingContext context, ScriptArray arguments, bool searches)
    {
        var given = arguments.OfType<Markup>().ToList();
        if (given.Count == 0)
            return TemplateFunction.Call(function, context, arguments);
        var (asText, inHtml) = (given.TrueForAll(markup => markup.IsText), searches && arguments[0] is Markup);
        var result = TemplateFunction.Call(function, context, arguments, (value, i) => asText || (inHtml && i == 1) ? context.ToText(value) : context.ToHtml(value));
        Markup Wrap(object? part) => new(asText ? context.ToHtml(part) : context.ToText(part));
        return result is IEnumerable parts and not string ? new ScriptArray(parts.Cast<object?>().Select(Wrap)) : Wrap(result);
    }

    private static object Join(EscapingContext context, ScriptArray arguments)
    {
        var items = arguments[2] is null ? (IEnumerable?)arguments[0] : ArrayFunctions.Each(context, context.CurrentSpan, (IEnumerable?)arguments[0], arguments[2]);
        return context.Join([.. (items?.Cast<object?>() ?? []).SelectMany(item => new[] { arguments[1], item }).Skip(1)]);
    }

    /// <summary>Every date is in UTC, where Scriban would use the machine's zone.</summary>
    private static DateTime? ParseDate(EscapingContext context, object? value, object? pattern, object? culture)
    {
        var (text, format) = (context.ToText(value), context.ObjectToString(pattern));
        if (DateTimeFunctions.Parse(context, text, format, context.ObjectToString(culture)) is not { } date)
            return null;
        if (!(format is null ? Year().IsMatch(text) : YearPattern().IsMatch(format)))
            throw new PageException(context.CurrentSpan, Problems.ImpureTemplate(context.Here, $"'{text}' has no year, so the clock would supply one, which"));
        if (date == default)
            throw new ScriptRuntimeException(context.CurrentSpan, $"'{text}' is not a date. Write it as 2024-03-31, or give date.parse a pattern");
        return Zone().IsMatch(text) ? date.ToUniversalTime() : DateTime.SpecifyKind(date, DateTimeKind.Utc);
    }

    [GeneratedRegex(@"\d{4}|\d+[/.-]\w+[/.-]\d+")]
    private static partial Regex Year();

    [GeneratedRegex("%[YyFDxcv]")]
    private static partial Regex YearPattern();

    [GeneratedRegex(@"(\dZ|:\d\d(\.\d+)?\s*([AP]M\s*)?(Z|GMT|[+-]\d[\d:]*))\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Zone();

    private sealed class DateFunctions : DateTimeFunctions
    {
        public override string ToString(string? format, IFormatProvider? formatProvider) => "date";
    }
}
