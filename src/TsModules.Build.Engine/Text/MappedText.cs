namespace TsModules.Build.Engine.Text;

/// <summary>Text made from one source, with the places that it came from.</summary>
/// <param name="Map">Pairs of offsets, in <paramref name="Text"/> and in the source, ascending by the first. A source offset of -1 starts text that came from nowhere.</param>
internal sealed record MappedText(string Text, int[] Map)
{
    /// <summary>The source offset of the last mapped point at or before <paramref name="offset"/>, or -1.</summary>
    public int SourceOffset(int offset) => PointsBefore(offset + 1) is > 0 and var count ? Map[(2 * count) - 1] : -1;

    /// <summary>How many mapped points lie before <paramref name="offset"/>.</summary>
    public int PointsBefore(int offset)
    {
        int low = 0, high = Map.Length / 2;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Map[2 * middle] < offset ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    /// <summary>This text, whose source is <paramref name="earlier"/>'s text, mapped to <paramref name="earlier"/>'s source.</summary>
    public MappedText Through(MappedText earlier)
    {
        var map = (int[])Map.Clone();
        for (var i = 1; i < map.Length; i += 2)
            map[i] = map[i] < 0 ? -1 : earlier.SourceOffset(map[i]);
        return new(Text, map);
    }
}
