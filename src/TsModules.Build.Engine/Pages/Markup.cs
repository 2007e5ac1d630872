using System.Net;

namespace TsModules.Build.Engine.Pages;

/// <summary>A template's value that is already HTML, and is written as it is. Every other value is escaped.</summary>
internal sealed record Markup(string Html) : IFormattable
{
    /// <summary>A noncharacter that stands on both sides of the number of a <see cref="TagRequest"/>.</summary>
    public const char TagMark = '\uFDD0';

    /// <summary>Whether this is exactly some text, escaped. Functions can then work on that text, and never cut an entity in two.</summary>
    public bool IsText => !Html.Contains('<') && Escape(WebUtility.HtmlDecode(Html)) == Html;

    public static string Escape(string text) => text
        .Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal)
        .Replace("\"", "&quot;", StringComparison.Ordinal).Replace("'", "&#39;", StringComparison.Ordinal).Replace($"{TagMark}", "\uFFFD", StringComparison.Ordinal);

    /// <summary>What a function that knows only strings sees.</summary>
    public override string ToString() => IsText ? WebUtility.HtmlDecode(Html) : Html;

    public string ToString(string? format, IFormatProvider? formatProvider) => ToString();
}
