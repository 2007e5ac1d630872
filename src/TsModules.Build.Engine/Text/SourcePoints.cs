namespace TsModules.Build.Engine.Text;

/// <summary>Makes the <see cref="MappedText.Map"/> of a script.</summary>
internal static class SourcePoints
{
    /// <summary>For a script that is its own source: a point wherever a token may start.</summary>
    public static int[] OfTokens(string code)
    {
        static bool IsWord(char c) => char.IsLetterOrDigit(c) || c is '_' or '$';
        var points = new List<int>();
        for (var i = 0; i < code.Length; i++)
        {
            if (!char.IsWhiteSpace(code[i]) && !(i > 0 && IsWord(code[i]) && IsWord(code[i - 1])))
                points.AddRange([i, i]);
        }
        return [.. points];
    }

    /// <param name="mappings">Those of a source map with one source.</param>
    /// <param name="sourceOffset">From the map's line and column.</param>
    public static int[] OfMappings(string mappings, string code, Func<int, int, int> sourceOffset)
    {
        var lines = new LineIndex(code);
        var points = new List<int>(mappings.Length / 2);
        int line = 0, column = 0, sourceLine = 0, sourceColumn = 0;
        for (var at = 0; at < mappings.Length;)
        {
            if (mappings[at] is ',' or ';')
            {
                (line, column) = mappings[at++] == ';' ? (line + 1, 0) : (line, column);
                continue;
            }
            var count = 0;
            for (; at < mappings.Length && mappings[at] is not (',' or ';'); count++)
            {
                var step = Vlq.Read(mappings, ref at);
                column += count == 0 ? step : 0;
                sourceLine += count == 2 ? step : 0;
                sourceColumn += count == 3 ? step : 0;
            }
            points.Add(lines.Offset(line, column));
            points.Add(count > 3 ? sourceOffset(sourceLine, sourceColumn) : -1);
        }
        return [.. points];
    }
}
