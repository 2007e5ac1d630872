using System.Text;

namespace TsModules.Build.Engine.Bundling.Minification;

/// <summary>The text that NUglify gets.</summary>
/// <param name="Offsets">Leads from <paramref name="Text"/> back to the input.</param>
internal sealed record MaskedScript(string Text, OffsetMap Offsets, Masks Masks)
{
    /// <summary>Applies the edits in order of place. One that lies inside another is dropped.</summary>
    public static MaskedScript Apply(string code, List<Edit> edits, Masks masks)
    {
        edits.Sort();
        var (text, offsets, at) = (new StringBuilder(code.Length + 256), new OffsetMap(), 0);
        foreach (var edit in edits)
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
            foreach (ref var c in chars)
            {
                if (c is < ' ' or > '~')
                    c = ' ';
            }
        });
        return new(oneLine, offsets, masks);
    }

    /// <param name="Order">Decides between edits that start at one place.</param>
    internal sealed record Edit(int Start, int End, string Text, int Order) : IComparable<Edit>
    {
        public int CompareTo(Edit? other) => Start != other!.Start ? Start - other.Start : Order - other.Order;
    }
}
