using System.Globalization;

namespace TsModules.Build.Engine.Reporting;

/// <summary>A number of bytes, as they are and gzipped.</summary>
internal readonly record struct Size(long Raw, long Gzipped)
{
    public static Size operator +(Size left, Size right) => new(left.Raw + right.Raw, left.Gzipped + right.Gzipped);

    public static Size Sum(IEnumerable<Size> sizes) => sizes.Aggregate(default(Size), (sum, size) => sum + size);

    /// <summary>In the units of a manifest's <c>budget</c>, where a KB has 1,024 bytes.</summary>
    public static string Format(long bytes) => bytes switch
    {
        < 1000 => string.Create(CultureInfo.InvariantCulture, $"{bytes} B"),
        < 1000 * 1024 => string.Create(CultureInfo.InvariantCulture, $"{bytes / 1024.0:0.0} KB"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{bytes / (1024.0 * 1024):0.00} MB"),
    };
}
