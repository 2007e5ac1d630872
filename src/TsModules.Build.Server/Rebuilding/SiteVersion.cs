using TsModules.Build.Engine.Site;

namespace TsModules.Build.Server.Rebuilding;

/// <summary>
/// Tells an open page whether it must reload, or only fetch its style sheets again. A build leaves an unchanged file alone,
/// so sizes and dates are enough, and they mean the same after the server is restarted.
/// </summary>
internal sealed record SiteVersion(string Page, string Styles)
{
    public static SiteVersion None { get; } = new("", "");

    public static SiteVersion Of(IEnumerable<string> outputs)
    {
        var byKind = outputs.Where(ShowsInPages).ToLookup(file => file.EndsWith(".css", StringComparison.OrdinalIgnoreCase), file => $"{file} {FileState.Of(file)}");
        return new(ContentHash.Of(byKind[false])[..16], ContentHash.Of(byKind[true])[..16]);
    }

    /// <summary>The others change with every style sheet.</summary>
    private static bool ShowsInPages(string file) => Path.GetExtension(file) is not (".map" or ".gz" or ".br") && Path.GetFileName(file) != SiteRecord.Manifest;
}
