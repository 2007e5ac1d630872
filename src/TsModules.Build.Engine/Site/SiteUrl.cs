namespace TsModules.Build.Engine.Site;

internal static class SiteUrl
{
    /// <summary>The URL that a page at <paramref name="from"/> uses for <paramref name="target"/>: relative, or below <c>TsModulesBaseUrl</c>.</summary>
    public static string For(SitePath target, SitePath from, BuildOptions options) =>
        options.BaseUrl.Length == 0 ? target.UrlFrom(from) : Base(options) + target.Url;

    /// <summary><c>TsModulesBaseUrl</c> with a final slash.</summary>
    public static string Base(BuildOptions options) => options.BaseUrl.EndsWith('/') ? options.BaseUrl : options.BaseUrl + "/";
}
