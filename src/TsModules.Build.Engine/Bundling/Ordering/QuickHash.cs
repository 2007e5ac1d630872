namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>FNV-1a. Every function body of a site is hashed, and a SHA-256 call for each would cost more than tracing does.</summary>
internal static class QuickHash
{
    public const ulong Empty = 14695981039346656037;
    private const ulong Prime = 1099511628211;

    public static ulong Add(ulong hash, ReadOnlySpan<char> text)
    {
        foreach (var character in text)
            hash = (hash ^ character) * Prime;
        return Add(hash, (ulong)text.Length);
    }

    public static ulong Add(ulong hash, ulong value) => (ulong.RotateLeft(hash, 29) ^ value) * Prime;
}
