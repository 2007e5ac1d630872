using System.Net;
using Microsoft.AspNetCore.Http;
using Yarp.ReverseProxy.Forwarder;

namespace TsModules.Build.Server.Serving;

/// <summary>Passes a request on to the user's back end, streams and WebSockets included.</summary>
internal sealed class Proxy(IHttpForwarder forwarder) : IDisposable
{
    /// <summary>The back end may stand at a breakpoint for as long as its developer likes.</summary>
    private static readonly ForwarderRequestConfig Patient = new() { ActivityTimeout = TimeSpan.FromDays(1) };

    private readonly HttpMessageInvoker _client = new(new SocketsHttpHandler
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.None,
    });

    public async Task Forward(HttpContext context, ProxyRoute route)
    {
        context.Response.OnStarting(() => KeepRedirectHere(context, route));
        var error = await forwarder.SendAsync(context, route.Target, _client, Patient);
        if (error == ForwarderError.None || context.RequestAborted.IsCancellationRequested || context.Response.HasStarted)
            return;
        var problem = Problems.ProxyFailed(context.Request.Path.ToUriComponent(), route.Target, context.GetForwarderErrorFeature()?.Exception?.GetBaseException().Message ?? error.ToString());
        Terminal.Report(problem);
        await PlainReply.Write(context, StatusCodes.Status502BadGateway, problem.Text);
    }

    public void Dispose() => _client.Dispose();

    /// <summary>The back end knows only its own address, and a redirect to that would take the browser off the site.</summary>
    private static Task KeepRedirectHere(HttpContext context, ProxyRoute route)
    {
        var (location, target) = (context.Response.Headers.Location.ToString(), route.Target.TrimEnd('/'));
        if (location.StartsWith(target + "/", StringComparison.OrdinalIgnoreCase))
            context.Response.Headers.Location = $"{context.Request.Scheme}://{context.Request.Host}{location[target.Length..]}";
        return Task.CompletedTask;
    }
}
