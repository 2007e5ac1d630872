namespace TsModules.Build.Engine.Site;

internal static class SiteUrl
{
    /// <summary>The URL that a page at <paramref name="from"/> uses for <paramref name="target"/>: relative, or below <c>TsModulesBaseUrl</c>.</summary>
    public static string For(SitePath target, SitePath from, BuildOptions options) =>
        options.BaseUrl.Length == 0 ? target.UrlFrom(from) : Base(options) + target.Url;

    /// <summary>Whether <c>TsModulesBaseUrl</c> is on a host of its own, such as a CDN, where a link to a page must not take the visitor.</summary>
    public static bool NamesHost(BuildOptions options) => options.BaseUrl.Contains("//", StringComparison.Ordinal);

    /// <summary><c>TsModulesBaseUrl</c> with a final slash.</summary>
    public static string Base(BuildOptions options) => options.BaseUrl.EndsWith('/') ? options.BaseUrl : options.BaseUrl + "/";
}
