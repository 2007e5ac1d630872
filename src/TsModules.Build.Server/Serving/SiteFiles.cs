using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using TsModules.Build.Server.Rebuilding;

namespace TsModules.Build.Server.Serving;

/// <summary>Answers from the site's folder, as a plain web server would, and adds the reload client to a page that the browser opens.</summary>
internal static class SiteFiles
{
    private const string Html = "text/html";
    private static readonly string[] DefaultDocuments = ["index.html", "index.htm", "default.html", "default.htm"];
    private static readonly FileExtensionContentTypeProvider Types = new() { Mappings = { [".map"] = "application/json" } };

    public static bool Has(ServedSite site, HttpRequest request) => IsRead(request) && PathInSite(site, request) is { } path && Find(site, path) is not null;

    /// <summary>Whether the browser will show the reply as a page. A view that a script fetches must arrive untouched.</summary>
    public static bool IsNavigation(HttpRequest request) => request.Headers["Sec-Fetch-Dest"] is [var destination]
        ? destination is "document" or "iframe" or "frame"
        : request.Headers.Accept.ToString().StartsWith(Html, StringComparison.Ordinal) && request.Headers.XRequestedWith.Count == 0;

    public static Task Answer(HttpContext context, ServedSite site)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.CacheControl = "no-store";
        if (!IsRead(request))
        {
            response.Headers.Allow = "GET, HEAD";
            return PlainReply.Write(context, StatusCodes.Status405MethodNotAllowed, "The site is static. To pass this path on to a back end, add a TsModulesProxy item.");
        }
        if (request.Path == "/" && site.Routing.BasePath.HasValue)
            return Redirect(context, site.Routing.BasePath);
        if (PathInSite(site, request) is not { } path)
            return NotFound(context, site);
        if (Find(site, path) is { } file)
            return Send(context, site, file);
        if (Find(site, path + "/") is not null)
            return Redirect(context, request.Path);

        // A missing script or image stays a 404, which tells more than a syntax error in some HTML.
        var mayBeRoute = IsNavigation(request) || (request.Headers["Sec-Fetch-Dest"].Count == 0 && !Path.HasExtension(path));
        return mayBeRoute && site.Routing.Fallback is { } fallback && site.Find(fallback) is { } page ? Send(context, site, page) : NotFound(context, site);
    }

    private static bool IsRead(HttpRequest request) => HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    /// <summary>Empty, or with a leading slash.</summary>
    private static string? PathInSite(ServedSite site, HttpRequest request) => request.Path.StartsWithSegments(site.Routing.BasePath, out var rest) ? rest.Value ?? "" : null;

    /// <summary>Sites from Windows spell it Index.html, or Default.htm.</summary>
    private static string? Find(ServedSite site, string path) => path switch
    {
        [.., '/'] => DefaultDocuments.SelectMany(name => new[] { name, char.ToUpperInvariant(name[0]) + name[1..] }).Select(name => site.Find(path[1..] + name)).FirstOrDefault(file => file is not null),
        [_, ..] => site.Find(path[1..]),
        _ => null,
    };

    private static Task Redirect(HttpContext context, PathString folder) => Results.Redirect($"{folder.ToUriComponent()}/{context.Request.QueryString}").ExecuteAsync(context);

    private static async Task Send(HttpContext context, ServedSite site, string file)
    {
        var type = Types.TryGetContentType(file, out var known) ? known : "application/octet-stream";

        // Shared for deletion, or Windows would keep the next build from replacing the file.
        await using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (type != Html || !IsNavigation(context.Request))
        {
            await Results.Stream(stream, type, enableRangeProcessing: true).ExecuteAsync(context);
            return;
        }
        var page = new byte[stream.Length];
        await stream.ReadExactlyAsync(page, context.RequestAborted);
        var encoding = page switch
        {
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.ASCII,
        };

        // A browser puts what follows </html> at the end of the body, so the page needs no parsing.
        await Results.Bytes([.. page, .. encoding.GetBytes(LiveReload.Tag(site.Version))], type).ExecuteAsync(context);
    }

    /// <summary>As a page it has the client too, so it shows a build's errors, and gives way when the file appears.</summary>
    private static Task NotFound(HttpContext context, ServedSite site)
    {
        var text = $"The site has no file at {context.Request.Path.Value}";
        if (!IsNavigation(context.Request))
            return PlainReply.Write(context, StatusCodes.Status404NotFound, text);
        var version = Directory.Exists(site.Folder) ? site.Version : SiteVersion.None;
        var page = $"""<!doctype html><meta charset="utf-8"><title>Not found</title><p>{WebUtility.HtmlEncode(text)}</p>{LiveReload.Tag(version)}""";
        return Results.Text(page, Html, statusCode: StatusCodes.Status404NotFound).ExecuteAsync(context);
    }
}
