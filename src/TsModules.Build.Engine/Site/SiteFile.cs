using System.Text;

namespace TsModules.Build.Engine.Site;

/// <summary>One file of the site, before it is written: bytes that we made, or a user's file to copy.</summary>
/// <param name="Origin">The user's file that it comes from, for messages; empty for a file that is all ours.</param>
/// <param name="Bytes">Null when <paramref name="Origin"/> is copied as it is.</param>
internal sealed record SiteFile(SitePath Path, string Origin, FileDigest Digest, byte[]? Bytes)
{
    public static SiteFile Of(SitePath path, string origin, string text) => Of(path, origin, Encoding.UTF8.GetBytes(text));

    public static SiteFile Of(SitePath path, string origin, byte[] bytes) => new(path, origin, new(ContentHash.Of(bytes), bytes.Length), bytes);

    /// <summary>Null, with a diagnostic, when the file cannot be read.</summary>
    public static SiteFile? Copy(SitePath path, string file, InputFiles files) => files.Measure(file) is { } digest ? new(path, file, digest, null) : null;

    /// <summary>The value of an <c>integrity</c> attribute.</summary>
    public string Integrity => "sha256-" + Convert.ToBase64String(Convert.FromHexString(Digest.Hash));

    public SiteFile Fingerprinted() => this with { Path = Path.WithFingerprint(Digest.Hash) };

    public Stream Open() => Bytes is null ? new FileStream(Origin, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete) : new MemoryStream(Bytes, writable: false);

    /// <exception cref="SourceChangedException">The user's file is no longer what the build measured.</exception>
    public byte[] ReadBytes()
    {
        if (Bytes is not null)
            return Bytes;
        var bytes = new byte[Digest.Length];
        try
        {
            using var stream = Digest.Length == 0 ? Stream.Null : Open();
            stream.ReadExactly(bytes);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new SourceChangedException(Origin);
        }
        return ContentHash.Of(bytes) == Digest.Hash ? bytes : throw new SourceChangedException(Origin);
    }
}

internal sealed class SourceChangedException(string file) : Exception($"'{file}' changed during the build.")
{
    public string File => file;
}
