using System.Globalization;

namespace TsModules.Build.Engine.Reporting;

/// <summary>Draws the modules as SVG: in columns, or in rows where columns would not fit the page.</summary>
internal sealed class GraphPicture
{
    private const int PageWidth = 1130;
    private const int PageHeight = 860;
    private const int RoomyModules = 12;
    private const int LongestName = 28;
    private const double LetterWidth = 7.4;
    private const double SizeWidth = 52;
    private const double Margin = 4;

    // Smaller text is hard to read, so a wider picture scrolls.
    private const double SmallestScale = 0.8;

    private readonly IReadOnlyList<MeasuredModule> _modules;
    private readonly List<Arrow> _arrows;
    private readonly GraphLayout _layout;
    private readonly bool _isRoomy;
    private readonly bool _inRows;
    private readonly double _width;
    private readonly double _height;
    private readonly double _gap;
    private readonly int _layers;

    public GraphPicture(IReadOnlyList<MeasuredModule> modules, DomainGraph graph)
    {
        var layers = graph.Layers();
        (_modules, _arrows, _isRoomy, _layers) = (modules, graph.Arrows, modules.Count <= RoomyModules, layers.Max() + 1);
        var name = modules.Max(module => Columns(Shortened(module.Module.Name))) * LetterWidth;
        (_width, _height) = _isRoomy ? (Math.Max(140, name + 36), 50) : (name + SizeWidth + 26, 26);
        _gap = Math.Clamp((PageWidth - (2 * Margin) - (_layers * _width)) / Math.Max(1, _layers - 1), 44, 110);
        _layout = new(layers, _arrows, _height + (_isRoomy ? 22 : 7), PageHeight);
        if (Length * SmallestScale > PageWidth && new GraphLayout(layers, _arrows, _width + 14, PageWidth - (2 * Margin)) is var rows && rows.Breadth < Length)
            (_layout, _inRows, _gap) = (rows, true, Math.Clamp((PageHeight / _layers) - _height, 30, 70));
    }

    /// <summary>Of a box, in the direction of the arrows.</summary>
    private double Depth => _inRows ? _height : _width;

    private double Length => (_layers * (Depth + _gap)) - _gap;

    /// <param name="colourOf">The number of a project's colour.</param>
    public string Draw(Func<string, int> colourOf)
    {
        var html = new ReportText();
        var (width, height) = Turn(Length + (2 * Margin), _layout.Breadth + (2 * Margin));
        html.Write($"""<svg viewBox="{-Margin} {-Margin} {width} {height}" style="max-width:{width}px;min-width:{width * SmallestScale}px" aria-label="The modules and their dependencies">""");
        html.WriteMarkup("""<marker id="head" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto-start-reverse"><path d="M0 .5 8 4 0 7.5z"/></marker><style>""");
        foreach (var module in _modules)
            html.Write($"svg:has(#n{module.Index}:is(:hover,:focus)) .e{module.Index},");
        html.WriteMarkup(".lit{--line:var(--accent);--shown:1}</style>\n");
        foreach (var (arrow, route) in _arrows.Zip(_layout.Routes))
            WriteArrow(html, arrow, route);
        var neighbours = _arrows.SelectMany(arrow => new[] { arrow, new(arrow.To, arrow.From, false) }).ToLookup(arrow => arrow.From, arrow => arrow.To);
        foreach (var module in _modules)
            WriteBox(html, module, colourOf(module.Module.Project), neighbours[module.Index]);
        return html.WriteMarkup("</svg>\n").ToString();
    }

    /// <summary>The end of a long name tells more than its start, which is often the company's.</summary>
    private static string Shortened(string name) =>
        new StringInfo(name) is { LengthInTextElements: > LongestName } letters ? "…" + letters.SubstringByTextElements(letters.LengthInTextElements - LongestName + 1) : name;

    /// <summary>The names are in a fixed-width font, where East Asian letters take two places.</summary>
    private static int Columns(string name) => name.Sum(c => c >= '\u2E80' && !char.IsLowSurrogate(c) ? 2 : 1);

    private (double X, double Y) Turn(double along, double across) => _inRows ? (across, along) : (along, across);

    private double Start(Slot slot) => slot.Layer * (Depth + _gap);

    private void WriteArrow(ReportText html, Arrow arrow, List<Slot> route)
    {
        int Side(int end) => route[end == 0 ? 1 : end - 1].Position < route[end].Position - 1 ? -1 : 1;

        // Beside the line of a dependency that may join the same two boxes.
        double Across(int i) => route[i].Position + (arrow.IsLazy && (i == 0 || i == route.Count - 1) ? Side(i) * _height / 4 : 0);
        void Point(string command, double along, double across) => html.Write($"{command}{Turn(along, across).X} {Turn(along, across).Y}");

        html.Write($"""<path class="arrow{(arrow.IsLazy ? " lazy" : "")} e{arrow.From} e{arrow.To}" marker-{(route[0] == _layout.Boxes[arrow.To] ? "start" : "end")}="url(#head)" d=""").WriteMarkup("\"");
        for (var i = 1; i < route.Count; i++)
        {
            var (start, end) = (Start(route[i - 1]) + Depth, Start(route[i]));
            Point(i == 1 ? "M" : "L", start, Across(i - 1));

            // A straight stretch at each end, so that the head sits on the line.
            Point("L", start + 7, Across(i - 1));
            Point("C", (start + end) / 2, Across(i - 1));
            Point(" ", (start + end) / 2, Across(i));
            Point(" ", end - 7, Across(i));
            Point("L", end, Across(i));
        }
        html.WriteMarkup("\"/>\n");
    }

    private void WriteBox(ReportText html, MeasuredModule module, int colour, IEnumerable<int> neighbours)
    {
        var (slot, name, size) = (_layout.Boxes[module.Index], module.Module.Name, Size.Format(module.Size.Gzipped));
        var (x, y) = Turn(Start(slot) + (Depth / 2), slot.Position);
        html.Write($"""<a id="n{module.Index}" href="#m{module.Index}" class="box p{colour} e{module.Index}""");
        foreach (var other in neighbours.Distinct())
            html.Write($" e{other}");
        html.WriteMarkup("\"").Write($""" transform="translate({x - (_width / 2)} {y - (_height / 2)})"><title>{name}, of {module.Module.Project}</title>""");
        html.Write($"""<rect width="{_width}" height="{_height}" rx="6"/><text class="name" x="10" y="{(_isRoomy ? 21 : 17.5)}">{Shortened(name)}</text>""");
        if (_isRoomy)
            html.Write($"""<text x="10" y="39">{size} · {ReportPage.Count(module.SourceCount, "file")}</text>""");
        else
            html.Write($"""<text x="{_width - 8}" y="17.5" text-anchor="end">{size}</text>""");
        html.WriteMarkup("</a>\n");
    }
}
