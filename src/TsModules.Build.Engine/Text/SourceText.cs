namespace TsModules.Build.Engine.Text;

/// <summary>A user's file as text, without a byte-order mark and with <c>\n</c> line ends.</summary>
/// <param name="Hash">The <see cref="ContentHash"/> of its bytes on the disk.</param>
internal sealed record SourceText(string Path, string Text, string Hash)
{
    public LineIndex Lines => field ??= new LineIndex(Text);

    public Location At(int offset)
    {
        var (line, column) = Lines.Position(offset);
        return new(Path, line + 1, column + 1);
    }
}
