using System.Buffers;

namespace TsModules.Build.Engine.Files;

/// <summary>
/// A file's place in the site: forward slashes, never outside the root, and writable on every platform.
/// Two paths that differ only in letter case are equal, because they are one file on Windows and macOS.
/// </summary>
internal sealed class SitePath : IEquatable<SitePath>, IComparable<SitePath>
{
    private const int FingerprintLength = 10;
    private static readonly SearchValues<char> Forbidden = SearchValues.Create([.. "<>:\"|?*", .. Enumerable.Range(0, 32).Select(c => (char)c)]);

    private SitePath(string value) => Value = value;

    public string Value { get; }

    public string Name => Value[(Value.LastIndexOf('/') + 1)..];

    /// <summary>The folder with its final slash, or empty at the root.</summary>
    public string Folder => Value[..(Value.LastIndexOf('/') + 1)];

    /// <summary>The path as a URL from the site's root, with every segment escaped.</summary>
    public string Url => Escape(Value);

    /// <summary>Null when the path is empty, rooted, leaves the site, or has a character that Windows forbids.</summary>
    public static SitePath? TryParse(string path)
    {
        if (path.StartsWith('/') || path.StartsWith('\\') || path.AsSpan().ContainsAny(Forbidden))
            return null;
        var segments = new List<string>();
        foreach (var segment in path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (segment == ".." && segments.Count > 0)
                segments.RemoveAt(segments.Count - 1);
            else if (segment == ".")
                continue;
            else if (segment.Trim('.', ' ').Length == 0) // Windows drops final dots and spaces, so ".. " is "..".
                return null;
            else
                segments.Add(segment);
        }
        return segments.Count == 0 ? null : new SitePath(string.Join('/', segments));
    }

    /// <summary>For a path that is known to be valid.</summary>
    public static SitePath Parse(string path) => TryParse(path) ?? throw new ArgumentException($"'{path}' is not a site path.", nameof(path));

    public static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    /// <summary>The relative URL that leads to this file from the page or style sheet at <paramref name="from"/>.</summary>
    public string UrlFrom(SitePath from)
    {
        string[] target = Value.Split('/'), origin = from.Value.Split('/');
        var common = 0;
        while (common < target.Length - 1 && common < origin.Length - 1 && target[common] == origin[common])
            common++;
        return string.Concat(Enumerable.Repeat("../", origin.Length - 1 - common)) + Escape(string.Join('/', target[common..]));
    }

    /// <summary><c>logo.png</c> becomes <c>logo.HASH.png</c>, and <c>module.min.js</c> becomes <c>module.HASH.min.js</c>.</summary>
    public SitePath WithFingerprint(string hash)
    {
        var extension = Path.GetExtension(Name);
        var stem = Value[..^extension.Length];
        if (stem.EndsWith(".min", StringComparison.OrdinalIgnoreCase))
            (stem, extension) = (stem[..^4], stem[^4..] + extension);
        return new($"{stem}.{hash[..FingerprintLength]}{extension}");
    }

    public SitePath WithSuffix(string suffix) => Parse(Value + suffix);

    public string In(string root) => Path.Join(root, Value.Replace('/', Path.DirectorySeparatorChar));

    public bool Equals(SitePath? other) => string.Equals(Value, other?.Value, StringComparison.OrdinalIgnoreCase);

    public override bool Equals(object? obj) => Equals(obj as SitePath);

    public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(Value);

    public int CompareTo(SitePath? other) => string.CompareOrdinal(Value, other?.Value);

    public override string ToString() => Value;
}
