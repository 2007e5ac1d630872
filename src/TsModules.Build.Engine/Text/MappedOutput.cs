using System.Text;

namespace TsModules.Build.Engine.Text;

/// <summary>Joins pieces from several sources into one file, and writes its version 3 source map.</summary>
internal sealed class MappedOutput
{
    private readonly StringBuilder _text = new();
    private readonly List<(int Start, int[] Map, int Source)> _pieces = [];
    private readonly List<(string Url, string Content)> _sources = [];
    private readonly Dictionary<string, int> _sourceIndex = new(StringComparer.Ordinal);

    public string Text => _text.ToString();

    public int Length => _text.Length;

    public void Append(string text)
    {
        if (text.Length > 0)
            _pieces.Add((_text.Length, [0, -1], -1));
        _text.Append(text);
    }

    /// <param name="sourceUrl">The source's URL, relative to the map.</param>
    public void Append(MappedText piece, string sourceUrl, string sourceContent)
    {
        if (_sourceIndex.TryAdd(sourceUrl, _sources.Count))
            _sources.Add((sourceUrl, sourceContent));
        _pieces.Add((_text.Length, piece.Map, _sourceIndex[sourceUrl]));
        _text.Append(piece.Text);
    }

    /// <summary>The map, with the sources embedded. It names no output file, whose name may depend on the map.</summary>
    public string ToSourceMap()
    {
        var lines = new LineIndex(Text);
        var sourceLines = _sources.ConvertAll(source => new LineIndex(source.Content));
        var mappings = new StringBuilder();
        int line = 0, column = 0, source = 0, sourceLine = 0, sourceColumn = 0;
        var lineIsMapped = false;
        foreach (var piece in _pieces)
        {
            for (var i = 0; i < piece.Map.Length; i += 2)
            {
                var at = lines.Position(piece.Start + piece.Map[i]);
                if (at.Line > line)
                {
                    mappings.Append(';', at.Line - line);
                    (line, column, lineIsMapped) = (at.Line, 0, false);
                }
                if (piece.Map[i + 1] < 0 && !lineIsMapped)
                    continue;
                if (mappings.Length > 0 && mappings[^1] != ';')
                    mappings.Append(',');
                Vlq.Append(mappings, at.Column - column);
                column = at.Column;
                if (!(lineIsMapped = piece.Map[i + 1] >= 0))
                    continue;
                var origin = sourceLines[piece.Source].Position(piece.Map[i + 1]);
                Vlq.Append(mappings, piece.Source - source);
                Vlq.Append(mappings, origin.Line - sourceLine);
                Vlq.Append(mappings, origin.Column - sourceColumn);
                (source, sourceLine, sourceColumn) = (piece.Source, origin.Line, origin.Column);
            }
        }
        return JsonText.Object([
            ("version", "3"),
            ("sources", JsonText.Array(_sources.Select(entry => entry.Url))),
            ("sourcesContent", JsonText.Array(_sources.Select(entry => entry.Content))),
            ("names", "[]"),
            ("mappings", $"\"{mappings}\""),
        ]);
    }
}
