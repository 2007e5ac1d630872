using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using TsModules.Build.Engine.Caching;
using TsModules.Build.Engine.Site;

namespace TsModules.Build.Engine.Reporting;

/// <summary>The sizes of some files and of each source in them. They are one cache entry, so an edit measures one module again.</summary>
internal sealed class MeasuredFiles
{
    public MeasuredFiles(IReadOnlyList<ReportedFile> files, BuildCache cache)
    {
        List<string?> key = ["report sizes"];
        foreach (var file in files)
        {
            key.Add(file.File.Digest.Hash);
            key.AddRange(file.Sources.Select(source => source.Name));
        }
        var sizes = files.Count == 0 ? [] : MemoryMarshal.Cast<byte, Size>(cache.GetOrAdd(ContentHash.Of(key), () => Measure(files, cache))).ToArray();
        (Files, Total, Sources) = (files, sizes.FirstOrDefault(), [.. files.SelectMany(file => file.Sources).Zip(sizes.Skip(1))]);
    }

    public IReadOnlyList<ReportedFile> Files { get; }

    public Size Total { get; }

    public IReadOnlyList<(ReportedSource Source, Size Size)> Sources { get; }

    /// <summary>The total, then each source.</summary>
    private static byte[] Measure(IReadOnlyList<ReportedFile> files, BuildCache cache)
    {
        List<Size> sizes = [default];
        foreach (var (file, sources) in files)
        {
            // The log and the budget ask for the length of a bundle too.
            var whole = new Size(file.Digest.Length, files.Count == 1 ? Compression.GzipLength(file, cache) : Compression.GzipLength(file.ReadBytes()));
            sizes[0] += whole;
            sizes.AddRange(sources.Count == 1 ? [whole] : Shares(sources, whole.Gzipped));
        }
        return MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(sizes)).ToArray();
    }

    /// <summary>
    /// Files gzipped one by one come to far more than their bundle. So a source's share is what it adds to one stream after
    /// those before it, scaled to make the shares add up to the bundle.
    /// </summary>
    private static List<Size> Shares(IReadOnlyList<ReportedSource> sources, long gzipped)
    {
        var output = new MemoryStream();
        var ends = new List<Size>();
        using (var stream = new DeflateStream(output, CompressionLevel.Optimal))
        {
            foreach (var bytes in sources.Select(source => Encoding.UTF8.GetBytes(source.Text?.Invoke() ?? "")))
            {
                stream.Write(bytes);
                stream.Flush();
                ends.Add(new(bytes.Length, output.Length));
            }
        }
        long Scaled(int index) => index < 0 ? 0 : ends[index].Gzipped * gzipped / Math.Max(1, ends[^1].Gzipped);
        return [.. ends.Select((end, i) => end with { Gzipped = Scaled(i) - Scaled(i - 1) })];
    }
}
