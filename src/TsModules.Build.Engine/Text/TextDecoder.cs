using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace TsModules.Build.Engine.Text;

/// <summary>Turns bytes into text, however the user's editor saved them.</summary>
internal static class TextDecoder
{
    private static readonly Encoding Utf16 = new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16BigEndian = new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true);

    // UTF-32's mark starts with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
        [new UTF8Encoding(true, true), new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true), Utf16, Utf16BigEndian];

    public static SourceText? Decode(string path, byte[] bytes, string hash, DiagnosticBag diagnostics)
    {
        var encoding = Marking(bytes);
        var skip = encoding?.Preamble.Length ?? 0;
        if (encoding is null && (encoding = UnmarkedUtf16(bytes)) is not null)
        {
            diagnostics.Add(Problems.GuessedEncoding(new(path, 1, 1), "UTF-16"));
        }
        else if (encoding is null && !Utf8.IsValid(bytes))
        {
            encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            diagnostics.Add(Problems.GuessedEncoding(FirstInvalidUtf8(path, bytes), "Windows-1252"));
        }

        try
        {
            var text = (encoding ?? Encoding.UTF8).GetString(bytes, skip, bytes.Length - skip).TrimStart('\uFEFF').TrimEnd('\u001A');
            return new(path, text.Contains('\r') ? text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n') : text, hash);
        }
        catch (DecoderFallbackException)
        {
            var at = encoding is UTF8Encoding ? FirstInvalidUtf8(path, bytes) : new(path, 1, 1);
            diagnostics.Add(Problems.NotText(at, $"it starts as {encoding!.WebName.ToUpperInvariant()}, but holds bytes that are not"));
            return null;
        }
    }

    /// <summary>The encoding whose byte-order mark the bytes start with.</summary>
    public static Encoding? Marking(byte[] bytes) => Array.Find(Marked, candidate => bytes.AsSpan().StartsWith(candidate.Preamble));

    /// <summary>Source code starts with ASCII, so in UTF-16 every other byte is zero.</summary>
    public static Encoding? UnmarkedUtf16(byte[] bytes) => bytes switch
    {
        [not 0, 0, not 0, 0, ..] => Utf16,
        [0, not 0, 0, not 0, ..] => Utf16BigEndian,
        _ => null,
    };

    private static Location FirstInvalidUtf8(string path, ReadOnlySpan<byte> bytes)
    {
        int line = 1, column = 1;
        for (; Rune.DecodeFromUtf8(bytes, out var rune, out var length) == OperationStatus.Done; bytes = bytes[length..])
            (line, column) = rune.Value == '\n' ? (line + 1, 1) : (line, column + 1);
        return new(path, line, column);
    }
}
