using Microsoft.AspNetCore.Http;

namespace TsModules.Build.Server;

/// <summary>How URLs lead to the site, by the project's settings and the command line, which wins.</summary>
/// <param name="BasePath">The path of <c>TsModulesBaseUrl</c>, without a final slash.</param>
/// <param name="Proxies">The longest path first.</param>
internal sealed record Routing(PathString BasePath, string? Fallback, IReadOnlyList<ProxyRoute> Proxies)
{
    /// <param name="site">Null when MSBuild has written no request.</param>
    public static Routing Read(RequestFile? site, ServerArguments arguments, DiagnosticBag diagnostics)
    {
        var project = arguments.Paths.ProjectFile;
        var baseUrl = site?.Property("TsModulesBaseUrl") ?? "";
        var isElsewhere = baseUrl.Contains("//", StringComparison.Ordinal);
        var fallback = arguments.Fallback ?? site?.Property("TsModulesFallback");
        if (isElsewhere)
            diagnostics.Add(Problems.BaseUrlElsewhere(project, baseUrl));
        if (!string.IsNullOrEmpty(fallback) && baseUrl.Length == 0)
            diagnostics.Add(Problems.FallbackNeedsBaseUrl(project));

        var proxies = new Dictionary<PathString, ProxyRoute>();
        foreach (var (path, target) in (site?[Protocol.Proxy] ?? []).Select(entry => (entry[0], entry[1])).Concat(arguments.Proxies))
        {
            if (ProxyRoute.TryCreate(path, target) is { } route)
                proxies[route.Path] = route;
            else
                diagnostics.Add(Problems.InvalidProxy(project, path, target));
        }
        return new(
            baseUrl.StartsWith('/') && !isElsewhere ? PathString.FromUriComponent(baseUrl.TrimEnd('/')) : PathString.Empty,
            string.IsNullOrEmpty(fallback) ? null : fallback.Replace('\\', '/').TrimStart('/'),
            [.. proxies.Values.OrderByDescending(route => route.Path.Value!.Length)]);
    }
}
