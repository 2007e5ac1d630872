namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>Leads from an offset in an edited text back to the text before the edits.</summary>
internal sealed class OffsetMap
{
    private readonly List<int> _edited = [0];
    private readonly List<int> _original = [0];

    /// <summary>From these two offsets on, the texts run side by side.</summary>
    public void Add(int edited, int original)
    {
        if (edited <= _edited[^1])
        {
            _original[^1] = original;
            return;
        }
        _edited.Add(edited);
        _original.Add(original);
    }

    public int Original(int edited)
    {
        var found = _edited.BinarySearch(Math.Max(edited, 0));
        var run = found < 0 ? ~found - 1 : found;
        var original = _original[run] + edited - _edited[run];
        return run + 1 < _original.Count ? Math.Min(original, Math.Max(_original[run], _original[run + 1] - 1)) : original;
    }
}
