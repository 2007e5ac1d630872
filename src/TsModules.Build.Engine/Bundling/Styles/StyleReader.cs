using System.Text;
using System.Text.Unicode;

namespace TsModules.Build.Engine.Bundling.Styles;

/// <summary>Reads a style sheet, the one kind of source that can declare its encoding.</summary>
internal static class StyleReader
{
    /// <param name="isUtf8">Whether the file's bytes are UTF-8, as all that we write is.</param>
    public static StyleSheet? Read(string file, BuildContext context, out bool isUtf8)
    {
        var bytes = context.Files.ReadBytes(file);
        isUtf8 = bytes is not null && Utf8.IsValid(bytes) && !bytes.Contains((byte)0);
        if (bytes is null)
            return null;
        var hash = ContentHash.Of(bytes);
        if (!isUtf8 && Declared(bytes) is { } encoding)
            bytes = Encoding.Convert(encoding, Encoding.UTF8, bytes);
        if (TextDecoder.Decode(file, bytes, hash, context.Diagnostics) is not { } source)
            return null;
        var sheet = context.Cache.Remember(ContentHash.Of("style sheet", file, hash), () => new StyleSheet(source));
        context.Diagnostics.AddRange(sheet.Findings);
        return sheet;
    }

    private static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        var start = "@charset \""u8;
        if (!bytes.StartsWith(start) || bytes[start.Length..].IndexOf((byte)'"') is not (> 0 and < 40 and var length))
            return null;
        var name = Encoding.ASCII.GetString(bytes.Slice(start.Length, length));

        // Browsers read Latin-1 as Windows-1252.
        return CodePagesEncodingProvider.Instance.GetEncoding(name.ToUpperInvariant() is "ISO-8859-1" or "LATIN1" or "US-ASCII" ? "windows-1252" : name);
    }
}
