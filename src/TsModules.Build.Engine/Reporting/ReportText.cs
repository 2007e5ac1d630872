using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace TsModules.Build.Engine.Reporting;

/// <summary>HTML under construction. The literal parts of what is written are markup, and every value in them is escaped.</summary>
internal sealed class ReportText
{
    private readonly StringBuilder _text = new();

    public ReportText Write([InterpolatedStringHandlerArgument("")] Values values) => this;

    public ReportText WriteMarkup(string markup)
    {
        _text.Append(markup);
        return this;
    }

    public override string ToString() => _text.ToString();

    [InterpolatedStringHandler]
    internal readonly struct Values
    {
        public Values(int literalLength, int formattedCount, ReportText owner) => (_, _, Owner) = (literalLength, formattedCount, owner);

        private ReportText Owner { get; }

        public void AppendLiteral(string markup) => Owner._text.Append(markup);

        public void AppendFormatted(string text) => Owner._text.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(long number) => Owner._text.Append(number.ToString(CultureInfo.InvariantCulture));

        public void AppendFormatted(double number) => Owner._text.Append(number.ToString("0.#", CultureInfo.InvariantCulture));
    }
}
