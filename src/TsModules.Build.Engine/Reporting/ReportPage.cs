using System.Globalization;
using System.Text;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Reporting;

/// <summary>The build report: one HTML file that needs no other file and no script, and holds no date or path of this machine.</summary>
internal sealed class ReportPage
{
    private const int Colours = 8;
    private const int OpenModules = 8;

    private readonly ReportText _html = new();
    private readonly SiteReport _report;
    private readonly MeasuredModule[] _modules;
    private readonly Dictionary<string, MeasuredModule> _byName;
    private readonly Dictionary<string, Size> _libraries;
    private readonly List<string> _projects;
    private readonly DomainGraph _graph;
    private readonly BuildCache _cache;

    private ReportPage(SiteReport report, BuildContext context)
    {
        (_report, _graph, _cache) = (report, new(report.Modules), context.Cache);
        _modules = Workers.Map([.. report.Modules.Index()], entry => MeasuredModule.Of(entry.Item, entry.Index, context.Cache), context.Cancellation);
        _byName = _modules.ToDictionary(module => module.Module.Name);
        _libraries = report.Libraries.ToDictionary(library => library.Name, library => new MeasuredFiles(library.File is null ? [] : [new(library.File, [])], context.Cache).Total);
        _projects = [.. report.Modules.Select(module => module.Project).Distinct()];
    }

    public static string Render(SiteReport report, BuildContext context) => new ReportPage(report, context).Render();

    public static string Count(int count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private string Render()
    {
        using var styles = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        _html.Write($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{_report.Site}: build report</title>

            """);
        _html.WriteMarkup($"<style>\n{styles.ReadToEnd().ReplaceLineEndings("\n")}</style>\n");
        WriteHeader();
        if (_modules.Length > 0)
        {
            WriteGraph();
            WriteModules();
        }
        if (_libraries.Count > 0)
            WriteLibraries();
        return _html.ToString();
    }

    private int ColourOf(string project) => _projects.IndexOf(project) % Colours;

    private void WriteHeader()
    {
        var (scripts, styles) = (Size.Sum(_modules.Select(module => module.Scripts.Total)), Size.Sum(_modules.Select(module => module.Styles.Total)));
        var form = _report.IsBundled ? "Bundled and minified." : "Not bundled: a Release build gives the sizes that users download.";
        _html.Write($"<header><div><h1>{_report.Site}</h1><p>{Count(_modules.Length, "module")} from {Count(_modules.Sum(module => module.SourceCount), "source file")}. {form}</div><dl>");
        foreach (var (title, size) in new[] { ("Scripts", scripts), ("Styles", styles), ("Libraries", Size.Sum(_libraries.Values)) })
        {
            if (size.Raw > 0)
                _html.Write($"<div><dt>{title}, gzipped<dd>{Size.Format(size.Gzipped)} <small>{Size.Format(size.Raw)} raw</small></div>");
        }
        _html.WriteMarkup("</dl></header>\n");
    }

    private void WriteGraph()
    {
        _html.WriteMarkup("<h2>Domains</h2>\n");
        if (_modules.Length > Limits.PicturedModules)
        {
            _html.Write($"<p>The picture is drawn for up to {Count(Limits.PicturedModules, "module")}.\n");
            return;
        }
        _html.WriteMarkup("<figure><div class=\"picture\">");
        _html.WriteMarkup(Picture());
        _html.WriteMarkup("</div><figcaption>");
        foreach (var project in _projects.Count > 1 ? _projects : [])
            _html.Write($"""<span><i class="p{ColourOf(project)}"></i>{project}</span>""");
        if (_graph.Arrows.Exists(arrow => !arrow.IsLazy))
            _html.WriteMarkup("<span><b></b>depends on</span>");
        if (_graph.Arrows.Exists(arrow => arrow.IsLazy))
            _html.WriteMarkup("<span><b class=\"lazy\"></b>loads on demand</span>");
        var implied = _report.Modules.Sum(module => module.Dependencies.Count) > _graph.Arrows.Count(arrow => !arrow.IsLazy);
        _html.Write($"<span>Sizes are gzipped.{(implied ? " Implied dependencies are not drawn." : "")}{(_modules.Length > OpenModules ? " Point at a module to see its neighbours." : "")}</span></figcaption></figure>\n");
    }

    /// <summary>Its layout is the dearest part of the report, and most edits change nothing that it shows.</summary>
    private string Picture()
    {
        List<string?> key = ["report picture"];
        foreach (var measured in _modules)
        {
            var module = measured.Module;
            key.AddRange([module.Name, module.Project, Size.Format(measured.Size.Gzipped), Count(measured.SourceCount, "file"), .. module.Dependencies, null, .. module.Lazy, null]);
        }
        return Encoding.UTF8.GetString(_cache.GetOrAdd(ContentHash.Of(key), () => Encoding.UTF8.GetBytes(new GraphPicture(_modules, _graph).Draw(ColourOf))));
    }

    private void WriteModules()
    {
        _html.WriteMarkup("<h2>Modules, in load order</h2>\n<section><div class=\"row heads\"><span>Module</span><span></span><span>Files</span><span>Raw</span><span>Gzipped</span><span>With all that it needs</span></div>\n");
        var largest = _modules.Max(module => module.Size.Gzipped);
        foreach (var module in _modules)
        {
            _html.Write($"""<details class="p{ColourOf(module.Module.Project)}"{(_modules.Length <= OpenModules ? " open" : "")}><summary class="row"><strong>{module.Module.Name}</strong>""");
            WriteBar(module.Size.Gzipped, largest);
            _html.Write($"<span>{module.SourceCount}</span><span>{Size.Format(module.Size.Raw)}</span><span>{Size.Format(module.Size.Gzipped)}</span><span>{Size.Format(WithNeeds(module))}</span></summary>");
            _html.Write($"""<div id="m{module.Index}">""");
            WriteFacts(module);
            WriteFiles("Scripts", "Why it runs here", module.Scripts);
            WriteFiles("Styles", "Why it applies here", module.Styles);
            WriteFiles("Published alone", "Why", module.Alone);
            _html.WriteMarkup("</div></details>\n");
        }
        _html.WriteMarkup("</section>\n");
    }

    /// <summary>The gzipped bytes that a page with only this module fetches.</summary>
    private long WithNeeds(MeasuredModule module)
    {
        var loaded = Array.FindAll(_modules, other => other.Index == module.Index || _graph.Loaded[module.Index][other.Index]);
        return loaded.Sum(other => other.Size.Gzipped) + loaded.SelectMany(other => other.Module.Libraries).Distinct().Sum(name => _libraries.GetValueOrDefault(name).Gzipped);
    }

    private void WriteFacts(MeasuredModule measured)
    {
        void Links(string title, IEnumerable<string> names)
        {
            foreach (var (i, name) in names.Index())
                _html.WriteMarkup(i == 0 ? $"<li>{title} " : ", ").Write($"""<a href="#m{_byName[name].Index}">{name}</a>""");
        }

        var module = measured.Module;
        _html.Write($"""<ul class="facts"><li>Project <b>{module.Project}</b>""");
        Links("Depends on", module.Dependencies);
        Links("Loads on demand", module.Lazy);
        Links("Used by", _report.Modules.Where(other => other.Dependencies.Contains(module.Name) || other.Lazy.Contains(module.Name)).Select(other => other.Name));
        if (module.Libraries.Count > 0)
            _html.Write($"<li>Libraries <b>{string.Join(", ", module.Libraries)}</b>");
        if (module.Budget is > 0 and { } budget && _report.IsBundled)
            _html.Write($"<li>Budget <b>{Size.Format(budget)}</b>, {measured.Scripts.Total.Gzipped * 100 / budget}% used");
        _html.WriteMarkup("</ul>\n");
    }

    private void WriteFiles(string title, string why, MeasuredFiles files)
    {
        if (files.Sources.Count == 0)
            return;
        WriteHeads(title, why);
        var largest = files.Sources.Max(entry => entry.Size.Gzipped);
        foreach (var (source, size) in files.Sources)
            WriteRow(source.Name, source.Reason, size, largest);
        var name = files.Files is [var only] ? only.File.Path.Value : Count(files.Files.Count, "file");
        if (files.Sources.Count > 1 || name != files.Sources[0].Source.Name)
            _html.Write($"""<tfoot><tr><td colspan="2">{name}<td>{Size.Format(files.Total.Raw)}<td>{Size.Format(files.Total.Gzipped)}<td>""");
        _html.WriteMarkup("</table>\n");
    }

    private void WriteLibraries()
    {
        _html.WriteMarkup("<h2>Libraries</h2>\n<section class=\"libraries\">");
        WriteHeads("Library", "File");
        foreach (var library in _report.Libraries)
            WriteRow(library.Name, library.Place, library.File is null ? null : _libraries[library.Name], _libraries.Values.Max(size => size.Gzipped));
        _html.WriteMarkup("</table></section>\n");
    }

    private void WriteHeads(string first, string second) => _html.Write($"<table><thead><tr><th>{first}<th>{second}<th>Raw<th>Gzipped<th><tbody>\n");

    private void WriteRow(string name, string note, Size? size, long largest)
    {
        _html.Write($"<tr><td>{name}<td>{note}<td>{(size is null ? "" : Size.Format(size.Value.Raw))}<td>{(size is null ? "" : Size.Format(size.Value.Gzipped))}<td>");
        WriteBar(size?.Gzipped ?? 0, largest);
        _html.WriteMarkup("\n");
    }

    private void WriteBar(long value, long largest) => _html.Write($"""<span class="bar" style="width:{100.0 * value / Math.Max(1, largest)}%"></span>""");
}
