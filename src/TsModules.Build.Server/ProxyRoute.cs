using Microsoft.AspNetCore.Http;

namespace TsModules.Build.Server;

/// <summary>Requests for <paramref name="Path"/> and all below it go to <paramref name="Target"/>, with their whole path.</summary>
internal sealed record ProxyRoute(PathString Path, string Target)
{
    public static ProxyRoute? TryCreate(string path, string target) =>
        path.Replace('\\', '/') is ['/', ..] and var rooted && Uri.TryCreate(target, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", Query: "", Fragment: "" }
            ? new(new(rooted.TrimEnd('/')), url.AbsoluteUri)
            : null;
}
