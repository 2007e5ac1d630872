namespace TsModules.Build.Engine.Diagnostics;

/// <summary>The problems of the development server.</summary>
internal static partial class Problems
{
    public static Diagnostic InvalidServerArgument(string argument, IEnumerable<string> options) =>
        Error("TSM5601", Location.None, $"'{argument}' is not an option of the development server with its value. The options are {Quoted(options, "and")}.");

    public static Diagnostic CannotListen(string urls, string reason) =>
        Error("TSM5602", Location.None, $"Cannot listen on '{urls}': {reason.TrimEnd('.')}. Name another address, as in 'dotnet run -- --urls http://localhost:8080'.");

    public static Diagnostic InvalidProxy(string project, string path, string target) =>
        Error("TSM5603", new(project), $"Cannot proxy '{path}' to '{target}'. The path starts with a slash and the target is an http or https URL with no query, as in <TsModulesProxy Include=\"/api\" Url=\"http://localhost:5000\" /> or '--proxy /api=http://localhost:5000'.");

    public static Diagnostic FallbackMissing(string project, string page) =>
        Error("TSM5604", new(project), $"The fallback page '{page}' is not in the site. Name a page by its path in the site, such as 'index.html'.");

    public static Diagnostic MSBuildFailed(string project, string output) =>
        Error("TSM5605", new(project), $"MSBuild failed. Fix the cause, then save a source file or reload the page.\n{output}");

    public static Diagnostic FallbackNeedsBaseUrl(string project) =>
        Warning("TSM5606", new(project), "A page's URLs are relative, so the fallback page will not find its scripts under a deep link such as /orders/42. Set TsModulesBaseUrl to '/'.");

    public static Diagnostic BaseUrlElsewhere(string project, string url) =>
        Warning("TSM5607", new(project), $"TsModulesBaseUrl is '{url}', so pages load their scripts from there and not from this server. Set it in Release only, or use 'dotnet run -p:TsModulesBaseUrl=/'.");

    public static Diagnostic ProxyFailed(string path, string target, string reason) =>
        Warning("TSM5608", Location.None, $"Cannot pass '{path}' on to {target}: {reason.TrimEnd('.')}. Start that server, or correct the proxy's target.");
}
