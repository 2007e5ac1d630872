using System.IO.Compression;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Engine.Site;

/// <summary>The <c>.gz</c> and <c>.br</c> twins that a server can send in place of a file.</summary>
internal static class Compression
{
    private const int GzipSystemOffset = 9;
    private const byte UnknownSystem = 255;

    // Brotli's best quality takes seconds a megabyte.
    private const int BestBrotliBytes = 4 * 1024 * 1024;

    private static readonly string[] Suffixes = [".gz", ".br"];

    private static readonly HashSet<string> Compressible = new(
        ".js .mjs .cjs .css .html .htm .xhtml .json .map .webmanifest .svg .xml .xsl .rss .atom .txt .md .csv .vtt .wasm .ico .bmp .ttf .otf .eot".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static IReadOnlyList<SiteFile> Twins(IReadOnlyList<SiteFile> files, BuildContext context)
    {
        var taken = files.Select(file => file.Path).ToHashSet();
        var wanted = (
            from file in files
            where Compressible.Contains(Path.GetExtension(file.Path.Name)) && file.Digest.Length <= Limits.TextFileBytes
            from suffix in Suffixes
            where !taken.Contains(file.Path.WithSuffix(suffix))
            orderby file.Digest.Length descending
            select (file, suffix)).ToList();
        return [.. Workers.Map(wanted, job => Twin(job.file, job.suffix, context), context.Cancellation).OfType<SiteFile>().OrderBy(twin => twin.Path)];
    }

    public static int GzipLength(byte[] bytes) => Gzip(bytes).Length;

    public static long GzipLength(SiteFile file, BuildCache cache) =>
        BitConverter.ToInt32(cache.GetOrAdd(ContentHash.Of("gzipped length", file.Digest.Hash), () => BitConverter.GetBytes(GzipLength(file.ReadBytes()))));

    private static SiteFile? Twin(SiteFile file, string suffix, BuildContext context)
    {
        try
        {
            var bytes = context.Cache.GetOrAdd(ContentHash.Of("compressed", suffix, file.Digest.Hash), () => suffix == ".gz" ? Gzip(file.ReadBytes()) : Brotli(file.ReadBytes()));
            return SiteFile.Of(file.Path.WithSuffix(suffix), file.Origin, bytes);
        }
        catch (SourceChangedException)
        {
            context.Diagnostics.Add(Problems.ChangedWhileCopied(file.Origin));
            return null;
        }
    }

    private static byte[] Gzip(byte[] bytes)
    {
        // GZipStream writes nothing for no input, which is not a gzip file.
        if (bytes.Length == 0)
            return [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, UnknownSystem, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.SmallestSize))
            gzip.Write(bytes);
        var result = output.ToArray();
        result[GzipSystemOffset] = UnknownSystem;
        return result;
    }

    private static byte[] Brotli(byte[] bytes)
    {
        var buffer = new byte[BrotliEncoder.GetMaxCompressedLength(bytes.Length)];
        return BrotliEncoder.TryCompress(bytes, buffer, out var length, quality: bytes.Length <= BestBrotliBytes ? 11 : 9, window: 22)
            ? buffer[..length]
            : throw new InvalidOperationException("Brotli needed more room than its own upper bound.");
    }
}
