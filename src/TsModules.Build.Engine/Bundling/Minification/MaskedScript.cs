using System.Text;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>The text that NUglify gets.</summary>
/// <param name="Offsets">Leads from <paramref name="Text"/> back to the input.</param>
internal sealed record MaskedScript(string Text, OffsetMap Offsets, Masks Masks);

/// <summary>The changes that make a <see cref="MaskedScript"/>. One that lies inside another is dropped.</summary>
internal sealed class MaskEdits(string code)
{
    private const int Closing = 0;
    private const int Overruling = 1 << 28;
    private const int Insertion = 2 << 28;
    private const int Replacement = 3 << 28;

    private readonly List<Edit> _edits = [];

    public void Insert(int offset, string text) => Add(offset, offset, text, Insertion);

    public void Replace(int start, int end, string text) => Add(start, end, text, Replacement);

    /// <summary>Inserts the end of an expression, before the semicolon or whatever else starts there.</summary>
    public void Close(int offset, string text) => Add(offset, offset, text, Closing);

    /// <summary>Replaces a range together with the insertions at its start.</summary>
    public void Overrule(int start, int end, string text) => Add(start, end, text, Overruling);

    public MaskedScript Apply(Masks masks)
    {
        _edits.Sort();
        var (text, offsets, at) = (new StringBuilder(code.Length + 256), new OffsetMap(), 0);
        foreach (var edit in _edits)
        {
            if (edit.Start < at)
                continue;
            text.Append(code, at, edit.Start - at);
            offsets.Add(text.Length, edit.Start);
            text.Append(edit.Text);
            offsets.Add(text.Length, at = edit.End);
        }
        text.Append(code, at, code.Length - at);

        // Every literal that can hold one of these is masked and every semicolon is written, so they are only white space.
        // NUglify does not know them all, and on one line the column of its message is an offset.
        var oneLine = string.Create(text.Length, text, static (chars, text) =>
        {
            text.CopyTo(0, chars, chars.Length);
            for (int found; (found = chars.IndexOfAnyExceptInRange(' ', '~')) >= 0; chars = chars[(found + 1)..])
                chars[found] = ' ';
        });
        return new(oneLine, offsets, masks);
    }

    private void Add(int start, int end, string text, int rank) => _edits.Add(new(start, end, text, rank + _edits.Count));

    /// <param name="Order">Decides between edits that start at one place.</param>
    private sealed record Edit(int Start, int End, string Text, int Order) : IComparable<Edit>
    {
        public int CompareTo(Edit? other) => Start != other!.Start ? Start - other.Start : Order - other.Order;
    }
}
