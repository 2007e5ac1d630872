using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace TsModules.Build.Testing;

/// <summary>A plain web server on loopback. It serves a folder below a sub-path, as a site must work from any.</summary>
internal sealed class StaticServer : IAsyncDisposable
{
    private const string Prefix = "/sub/folder/";
    private static readonly FileExtensionContentTypeProvider Types = new();
    private readonly WebApplication _app;

    private StaticServer(string folder)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(context => Serve(folder, context));
    }

    /// <summary>The site's root, with a final slash.</summary>
    public string Url => _app.Urls.Single() + Prefix;

    /// <summary>The paths asked for so far, from the site's root.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Runs first, with the path from the site's root, and returns true when it has answered.</summary>
    public Func<string, HttpContext, Task<bool>>? Intercept { get; set; }

    public static async Task<StaticServer> Start(string folder)
    {
        var server = new StaticServer(folder);
        await server._app.StartAsync();
        return server;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task Serve(string folder, HttpContext context)
    {
        var path = context.Request.Path.Value!;
        if (path == "/favicon.ico")
            return;
        path = path.StartsWith(Prefix, StringComparison.Ordinal) ? path[Prefix.Length..] : path;
        Requests.Enqueue(path);
        context.Response.Headers.AccessControlAllowOrigin = "*";
        if (Intercept is not null && await Intercept(path, context))
            return;
        var file = Path.Join(folder, path);
        if (path.StartsWith('/') || !File.Exists(file))
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }
        context.Response.ContentType = Types.TryGetContentType(file, out var type) ? type : "application/octet-stream";
        await context.Response.Body.WriteAsync(await File.ReadAllBytesAsync(file));
    }
}
