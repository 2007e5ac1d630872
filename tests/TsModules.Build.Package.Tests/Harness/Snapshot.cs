using System.Security.Cryptography;

namespace TsModules.Build.Package.Tests.Harness;

/// <summary>A folder as text, a line a file, so that a failed comparison shows which file differs.</summary>
internal static class Snapshot
{
    public static string[] Names(string folder) => !Directory.Exists(folder) ? []
        : [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    public static string Bytes(string folder) => Describe(folder, file => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))[..12]);

    public static string Dates(string folder) => Describe(folder, file => File.GetLastWriteTimeUtc(file).ToString("O"));

    private static string Describe(string folder, Func<string, string> state)
    {
        var names = Names(folder);
        Assert.IsNotEmpty(names, $"{folder} has no files.");
        return string.Join('\n', names.Select(name => $"{name} {state(Path.Join(folder, name))}"));
    }
}
