namespace TsModules.Build.Engine.Bundling.Joining;

/// <summary>Which scripts of a bundle get their <see cref="Fence"/>, and the runner that they share.</summary>
internal sealed class BundleFences
{
    private readonly HashSet<int> _fenced = [];
    private readonly SortedSet<int> _needRunner = [];
    private readonly string _runner = "";

    public BundleFences(List<BundlePart> parts)
    {
        var fenced = parts.Index().Where(entry => entry.Item is { IsHelper: false, Outline.Fence.IsEmpty: false }).ToList();

        // The last script stops nothing. After a fence it needs one too, or its error would be reported before the earlier one that caused it.
        if (fenced.Count == 0 || fenced[0].Index == parts.FindLastIndex(part => !part.Outline.IsEmpty))
            return;
        _fenced.UnionWith(fenced.Select(entry => entry.Index));
        _needRunner.UnionWith(fenced.Where(entry => entry.Item.Outline.Fence.NeedsRunner).Select(entry => entry.Index));

        // No other script on the page can declare a name that this bundle declares with let, so none can have this runner.
        if (_needRunner.Count > 0)
            _runner = "$$" + parts[_needRunner.Min].Outline.Names.First(name => name.Kind == GlobalKind.Lexical).Name + "$";
    }

    /// <summary>The runner's name, or null for a part without a fence.</summary>
    public string? RunnerOf(int part) => _fenced.Contains(part) ? _runner : null;

    public string Before(int part) => !_needRunner.Contains(part) ? "" : part == _needRunner.Min ? Fence.DeclareRunner(_runner) : Fence.ResetRunner(_runner);
}
