using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using TsModules.Build.Server.Rebuilding;

namespace TsModules.Build.Server.Serving;

/// <summary>Kestrel, and which part answers a request. It reads no settings file and no variable, so only <c>--urls</c> takes it off loopback.</summary>
internal static class WebServer
{
    private const int FirstPort = 5180;
    private const int Ports = 100;

    /// <summary>Null, with a problem, when it cannot listen.</summary>
    public static async Task<WebApplication?> Start(LiveSite site, string? urls, List<Diagnostic> problems)
    {
        for (var port = FirstPort; ; port++)
        {
            var address = urls ?? $"http://localhost:{port}";
            var app = Create(site, address);
            try
            {
                await app.StartAsync();
                return app;
            }
            catch (Exception exception) when (exception is IOException or SocketException or InvalidOperationException or FormatException or ArgumentException)
            {
                await app.DisposeAsync();
                if (urls is null && exception.InnerException is AddressInUseException && port < FirstPort + Ports - 1)
                    continue;
                problems.Add(Problems.CannotListen(address, exception.Message));
                return null;
            }
        }
    }

    private static WebApplication Create(LiveSite site, string urls)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null).UseUrls(urls);
        builder.Services.AddHttpForwarder().AddSingleton<Proxy>();
        var app = builder.Build();
        var isPrivate = urls.Split(';', StringSplitOptions.RemoveEmptyEntries).All(url => Uri.TryCreate(url, UriKind.Absolute, out var parsed) && parsed.IsLoopback);
        app.UseWebSockets();
        app.Run(async context =>
        {
            if (isPrivate && !IsThisMachine(context.Request.Host.Host))
            {
                await PlainReply.Write(context, StatusCodes.Status403Forbidden, "This server answers to localhost only. To reach it by another name, start it with --urls.");
                return;
            }

            // A request that is open when the server stops, as a WebSocket always is, would hold up Ctrl+C.
            await using var stop = app.Lifetime.ApplicationStopping.Register(context.Abort);
            await Answer(context, site);
        });
        return app;
    }

    /// <summary>A page on the web could otherwise read the site, by making its own host name resolve to this machine.</summary>
    private static bool IsThisMachine(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase) || IPAddress.TryParse(host, out _);

    private static async Task Answer(HttpContext context, LiveSite live)
    {
        var path = context.Request.Path;
        if (path.StartsWithSegments(LiveReload.Root))
        {
            await LiveReload.Answer(context, live);
            return;
        }
        var site = await live.Current.WaitAsync(context.RequestAborted);
        var route = site.Routing.Proxies.FirstOrDefault(route => path.StartsWithSegments(route.Path));
        if (route is not null && !SiteFiles.Has(site, context.Request))
        {
            await context.RequestServices.GetRequiredService<Proxy>().Forward(context, route);
            return;
        }
        if (SiteFiles.IsNavigation(context.Request) && (site.Errors.Count > 0 || !Directory.Exists(site.Folder)))
            live.Retry();
        await SiteFiles.Answer(context, site);
    }
}
