namespace TsModules.Build.Engine.Pages;

/// <summary>One page's view of the sources. It records each question, so that the cache can tell when the page is out of date.</summary>
internal sealed class PageInputs(SitePath page, PageSources sources)
{
    private readonly Dictionary<(PageInputKind Kind, string Name, string From), string?> _asked = [];

    public SitePath Page => page;

    public PageSources Sources => sources;

    public List<Diagnostic> Problems { get; } = [];

    public PageInput[] Asked => [.. _asked.Select(pair => new PageInput(pair.Key.Kind, pair.Key.Name, pair.Key.From, pair.Value))];

    public string? Ask(PageInputKind kind, string name, string from = "") =>
        _asked.TryGetValue((kind, name, from), out var answer) ? answer : _asked[(kind, name, from)] = sources.Answer(page, kind, name, from);

    /// <summary>Makes the problem only once a place, because a loop may meet it a million times.</summary>
    public void Report(Location at, Func<Diagnostic> problem)
    {
        if (!Problems.Exists(known => known.Location == at))
            Problems.Add(problem());
    }
}
