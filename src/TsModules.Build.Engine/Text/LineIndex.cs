namespace TsModules.Build.Engine.Text;

/// <summary>Converts between offsets and zero-based lines and columns, with JavaScript's line ends.</summary>
internal sealed class LineIndex
{
    private readonly List<int> _starts = [0];
    private readonly int _length;

    public LineIndex(string text)
    {
        _length = text.Length;
        for (int at = 0, next; (next = text.AsSpan(at).IndexOfAny('\n', '\u2028', '\u2029')) >= 0;)
            _starts.Add(at += next + 1);
    }

    public (int Line, int Column) Position(int offset)
    {
        var found = _starts.BinarySearch(Math.Max(offset, 0));
        var line = found >= 0 ? found : ~found - 1;
        return (line, Math.Max(offset, 0) - _starts[line]);
    }

    public int Offset(int line, int column) => line < _starts.Count ? Math.Min(_starts[Math.Max(line, 0)] + column, _length) : _length;
}
