using System.Text;
using System.Text.Unicode;

namespace TsModules.Build.Engine.Editors;

/// <summary>A text file that we change in part. The rest keeps its very bytes: the encoding, its mark and the line ends.</summary>
internal sealed class EditableFile
{
    private readonly byte[] _mark;
    private readonly Encoding _encoding;

    /// <exception cref="DecoderFallbackException">The bytes do not fit their byte-order mark.</exception>
    public EditableFile(string path)
    {
        var bytes = File.Exists(path) && new FileInfo(path).Length > 0 ? File.ReadAllBytes(path) : [];

        // Latin-1 gives back any bytes, whichever code page they are really in.
        (_encoding, _mark) = TextDecoder.Marking(bytes) is { } marked ? (marked, marked.GetPreamble()) : (TextDecoder.UnmarkedUtf16(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1), []);
        Text = _encoding.GetString(bytes.AsSpan(_mark.Length));
    }

    /// <summary>Empty if there is no such file.</summary>
    public string Text { get; }

    /// <summary>Our own text, as it must stand in this file.</summary>
    public string Adapt(string text)
    {
        text = text.ReplaceLineEndings(Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n");
        return _encoding == Encoding.Latin1 ? _encoding.GetString(Encoding.UTF8.GetBytes(text)) : text;
    }

    public byte[] Encode(string text) => [.. _mark, .. _encoding.GetBytes(text)];
}
