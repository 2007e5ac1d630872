using System.Text;
using System.Text.Json;

namespace TsModules.Build.Engine.Site;

internal enum ClaimKind
{
    /// <summary>We wrote, or were about to write, these bytes here.</summary>
    Written = 'W',

    /// <summary>A file of ours that someone changed to these bytes. It may be restored, but never deleted.</summary>
    Edited = 'E',

    /// <summary>The user's own file, which has the bytes that the site needs.</summary>
    UsersFile = 'K',

    /// <summary>A folder that was there before we wrote into it.</summary>
    UsersFolder = 'U',

    /// <summary>A folder that we made, and that may no longer hold a file of ours to tell so.</summary>
    OurFolder = 'D',
}

internal sealed record Claim(ClaimKind Kind, string Path, string Hash = "");

/// <summary>
/// Reads and writes the records of who owns what in the output folder. Any of them may be damaged or forged, so a
/// line that is not a plain path inside the site is dropped.
/// </summary>
internal static class SiteRecord
{
    public const string Manifest = "tsmodules.manifest.json";

    /// <summary>Holds the staged files and the journal during a change. Inside the site, it is sure to be on the same volume.</summary>
    public const string Staging = ".tsmodules-pending";

    public const string Journal = Staging + "/journal";

    /// <summary>Exists only while the manifest lists a user's own file, which it would otherwise prove to be ours.</summary>
    public const string UsersFiles = ".tsmodules-kept";

    private const string Header = "TsModules site record 1\n";

    public static bool IsReserved(SitePath path) => path.Value.StartsWith(".tsmodules-", StringComparison.OrdinalIgnoreCase);

    /// <summary>One ledger an output folder, so that a changed output path never applies one folder's record to another.</summary>
    public static string LedgerPath(string outputDirectory, string stateDirectory) =>
        Path.Join(stateDirectory, $"site-{ContentHash.Of(DiskPath.Relative(stateDirectory, outputDirectory).TrimEnd('/'))[..16]}.ledger");

    public static byte[] Format(IEnumerable<Claim> claims) =>
        Encoding.UTF8.GetBytes(Header + string.Concat(claims.Select(claim => $"{(char)claim.Kind}|{claim.Path}|{claim.Hash}\n").Distinct().Order(StringComparer.Ordinal)));

    /// <summary>Null when the bytes are not a record of this version.</summary>
    public static List<Claim>? Parse(byte[]? bytes)
    {
        if (bytes is null || Encoding.UTF8.GetString(bytes) is var text && !text.StartsWith(Header, StringComparison.Ordinal))
            return null;
        return [.. text[Header.Length..].Split('\n').Select(line => line.Split('|'))
            .Where(parts => parts is [[_], var path, _] && (path.Length == 0 || IsPlain(path)))
            .Select(parts => new Claim((ClaimKind)parts[0][0], parts[1], parts[2]))];
    }

    /// <summary>The files that a site manifest lists, and the manifest itself. Null when the bytes are not one.</summary>
    public static List<Claim>? ParseManifest(byte[]? bytes)
    {
        if (bytes is null)
            return null;
        try
        {
            using var json = JsonDocument.Parse(bytes);
            return [
                new(ClaimKind.Written, Manifest, ContentHash.Of(bytes)),
                .. json.RootElement.GetProperty("files").EnumerateObject().Where(file => IsPlain(file.Name)).Select(file => new Claim(ClaimKind.Written, file.Name, file.Value.GetString() ?? "")),
            ];
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }

    private static bool IsPlain(string path) => SitePath.TryParse(path)?.Value == path;
}
