using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace TsModules.Build.Engine.Files;

/// <summary>SHA-256 in lower-case hexadecimal: the identity of a file, and the key of a cache entry.</summary>
internal static class ContentHash
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(Stream stream) => Convert.ToHexStringLower(SHA256.HashData(stream));

    /// <summary>The hash of a sequence of texts. It is for keys, and differs from the hash of a file with that text.</summary>
    public static string Of(params IEnumerable<string?> parts)
    {
        var joined = new System.Text.StringBuilder();
        foreach (var part in parts)
            joined.Append(part?.Length ?? -1).Append(':').Append(part);
        return Of(MemoryMarshal.AsBytes(joined.ToString().AsSpan()));
    }
}
