using System.Collections;
using System.Globalization;
using System.Text;
using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Pages;

/// <summary>Runs one page's template, and then its layouts from the inside out.</summary>
internal sealed class PageRun
{
    private readonly PageInputs _inputs;
    private readonly EscapingContext _context;
    private readonly TemplateObject _variables = [];
    private readonly List<TagRequest> _tags = [];
    private readonly Dictionary<(string Name, string From), SourceText> _found = [];
    private readonly Dictionary<string, Template> _parsed = [];

    private PageRun(PageInputs inputs)
    {
        _inputs = inputs;
        var (builtins, names, site) = (Builtins.Create(), new PageNames(inputs), new TemplateObject());
        foreach (var (name, value) in Build.Options.Variables.OrderBy(pair => pair.Key, StringComparer.Ordinal))
            site[name] = value;
        var root = Build.Options.BaseUrl.Length > 0 ? SiteUrl.Base(Build.Options) : string.Concat(Enumerable.Repeat("../", inputs.Page.Value.Count('/')).DefaultIfEmpty("./"));
        builtins.SetValue("site", site, readOnly: true);
        builtins.SetValue("page", new TemplateObject { ["path"] = inputs.Page.Value, ["root"] = root }, readOnly: true);
        builtins.SetValue("raw", new TemplateFunction((context, arguments) => arguments[0] as Markup ?? new(context.ToText(arguments[0]))), readOnly: true);
        builtins.SetValue("json", new TemplateFunction((context, arguments) => TemplateJson.Write(arguments[0], context)), readOnly: true);
        builtins.SetValue("asset", new TemplateFunction((context, arguments) => Asset(context.ToText(arguments[0]))), readOnly: true);
        builtins.SetValue("scripts", new TemplateFunction((_, arguments) => Tags(TagKind.Scripts, "scripts", arguments), required: 0, takesMore: true), readOnly: true);
        builtins.SetValue("styles", new TemplateFunction((_, arguments) => Tags(TagKind.Styles, "styles", arguments), required: 0, takesMore: true), readOnly: true);
        builtins.SetValue("include", new TemplateFunction((_, arguments) => Include(arguments), takesMore: true), readOnly: true);
        builtins.Remove("include_join");
        _context = new(builtins) { TryGetVariable = names.TryGetVariable, TryGetMember = names.TryGetMember, CancellationToken = Build.Cancellation };
        _context.PushGlobal(_variables);
    }

    private BuildContext Build => _inputs.Sources.Context;

    /// <summary>Null when the page failed, with the reasons in <paramref name="inputs"/>.</summary>
    public static PageContent? Render(SourceText source, PageInputs inputs)
    {
        try
        {
            var run = new PageRun(inputs);
            var html = run.RenderWithLayouts(source);
            return inputs.Problems.Count == 0 ? run.TakeTags(html) : null;
        }
        catch (ScriptRuntimeException exception)
        {
            inputs.Sources.Context.Cancellation.ThrowIfCancellationRequested();

            // A missing name reads as null, and what then fails on its line is no news.
            if (Explain(exception, source) is { } problem && !inputs.Problems.Exists(known => (known.Location.File, known.Location.Line) == (problem.Location.File, problem.Location.Line)))
                inputs.Problems.Add(problem);
            return null;
        }
    }

    private static Diagnostic? Explain(ScriptRuntimeException exception, SourceText page)
    {
        while (exception is not PageException && exception.InnerException is ScriptRuntimeException inner)
            exception = inner;
        var at = EscapingContext.At(exception.Span) is var place && Path.IsPathRooted(place.File) ? place : new(page.Path, 1, 1);
        bool Says(string text) => exception.OriginalMessage.Contains(text, StringComparison.Ordinal);
        return exception is PageException ours ? ours.Problem
            : Says("iteration limit") || Says("LoopLimit") ? Problems.TemplateOverLimit(at, Limits.TemplateLoopSteps, "rounds of a loop")
            : Says("recursive depth limit") ? Problems.TemplateOverLimit(at, Limits.TemplateRecursion, "nested calls and includes")
            : Says("LimitToString") || Says("OutputLimit") ? Problems.TemplateOverLimit(at, Limits.PageCharacters, "characters")
            : Problems.TemplateFailed(at, exception.OriginalMessage);
    }

    private string RenderWithLayouts(SourceText source)
    {
        List<string> chain = [source.Path];
        while (true)
        {
            var html = Run(source, []);
            var key = _variables.Keys.FirstOrDefault(name => name.Equals("layout", StringComparison.OrdinalIgnoreCase));
            if (key is null || _variables[key] is null or false or "")
                return html;
            var at = _context.Assignments.GetValueOrDefault(key, new(source.Path, 1, 1));
            source = Find(_context.ToText(_variables[key]), at);
            chain.Add(source.Path);
            if (chain.IndexOf(source.Path) < chain.Count - 1)
                throw new PageException(default, Problems.LayoutCycle(at, chain.Select(file => Path.GetFileName(file))));
            _variables.Remove(key);
            _variables.SetValue("content", new Markup(html), readOnly: false);
        }
    }

    /// <summary>Plain HTML is included as it is, because its braces belong to AngularJS or Vue.</summary>
    private Markup Include(ScriptArray arguments)
    {
        var source = Find(_context.ToText(arguments[0]), _context.Here);
        return new(PublishRules.IsTemplate(source.Path) ? Run(source, arguments) : source.Text);
    }

    private string Run(SourceText source, ScriptArray arguments)
    {
        if (!_parsed.TryGetValue(source.Path, out var template))
        {
            var (parsed, problem) = TemplateParser.Parse(source);
            template = _parsed[source.Path] = parsed ?? throw new PageException(default, problem);
        }
        return _context.RenderTemplate(template, arguments, _context.CurrentNode);
    }

    private SourceText Find(string name, Location at)
    {
        var templates = _inputs.Sources.Templates;
        var from = Path.IsPathRooted(at.File) ? DiskPath.Relative(templates.Project, DiskPath.Parent(at.File)) : PublishRules.PagesFolder;
        _inputs.Ask(PageInputKind.Template, name, from);
        return _found.GetValueOrDefault((name, from)) ?? (_found[(name, from)] = templates.Find(name, from, at, out var problem) ?? throw new PageException(default, problem));
    }

    private string Asset(string name)
    {
        var (url, at) = (_inputs.Ask(PageInputKind.Asset, name), _context.Here);
        if (url is null)
            _inputs.Report(at, () => Problems.UnknownAsset(at, name, Spelling.Nearest(name, _inputs.Sources.AssetPaths.Select(path => path.Value))));
        return url ?? "";
    }

    /// <summary>Gives a mark, so that the tags land wherever the value is finally written, through any capture or layout.</summary>
    private Markup Tags(TagKind kind, string function, ScriptArray arguments)
    {
        var (modules, at) = (new List<string>(), _context.Here);
        foreach (var name in arguments.DefaultIfEmpty().SelectMany(argument => argument is IList list ? list.Cast<object?>() : [argument]).Select(_context.ToText))
        {
            if (_inputs.Ask(PageInputKind.Module, name) is { } module)
                modules.Add(module);
            else
                _inputs.Report(at, () => Problems.UnknownModuleInPage(at, function, name, Spelling.Nearest(name, _inputs.Sources.ModuleNames)));
        }
        _tags.Add(new(kind, modules, 0));
        return new($"{Markup.TagMark}{_tags.Count - 1}{Markup.TagMark}");
    }

    private PageContent TakeTags(string marked)
    {
        var (html, tags) = (new StringBuilder(marked.Length), new List<TagRequest>());
        var parts = marked.Split(Markup.TagMark);
        for (var i = 0; i < parts.Length; i++)
        {
            html.Append(parts[i]);
            if (i + 2 < parts.Length && int.TryParse(parts[i + 1], NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number < _tags.Count)
            {
                tags.Add(_tags[number] with { Offset = html.Length });
                i++;
            }
        }

        // A function may cut a surrogate pair in two, and the cache's JSON and the file's UTF-8 must agree on what is left.
        return new(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(html.ToString())), [.. tags], _inputs.Asked);
    }
}
