using System.Net.WebSockets;
using System.Text;
using Microsoft.AspNetCore.Http;
using TsModules.Build.Server.Rebuilding;

namespace TsModules.Build.Server.Serving;

/// <summary>The reload client, and the WebSocket on which it hears of every build. Browsers allow too few event streams for many tabs.</summary>
internal static class LiveReload
{
    /// <summary>No file of a site may have such a name.</summary>
    public const string Root = "/.tsmodules-server";

    private const string ClientPath = Root + "/reload.js";
    private const string SocketPath = Root + "/builds";

    public static string Tag(SiteVersion version) => $"""<script src="{ClientPath}" data-page="{version.Page}" data-styles="{version.Styles}"></script>""";

    public static Task Answer(HttpContext context, LiveSite site) => context.Request.Path.Value switch
    {
        ClientPath => Results.Stream(typeof(LiveReload).Assembly.GetManifestResourceStream("Runtime.reload.js")!, "text/javascript").ExecuteAsync(context),
        SocketPath when context.WebSockets.IsWebSocketRequest && IsFromThisSite(context.Request) => Notify(context, site),
        _ => PlainReply.Write(context, StatusCodes.Status403Forbidden, "This path is for the development server's own script."),
    };

    /// <summary>Any page may open a WebSocket to any host, and errors quote the sources.</summary>
    private static bool IsFromThisSite(HttpRequest request) =>
        request.Headers.Origin is not [{ } origin] || origin.EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase);

    private static async Task Notify(HttpContext context, LiveSite live)
    {
        using var socket = await context.WebSockets.AcceptWebSocketAsync();
        var closed = socket.ReceiveAsync(new byte[1], context.RequestAborted);
        try
        {
            while (!closed.IsCompleted)
            {
                var site = await live.Current.WaitAsync(context.RequestAborted);
                await socket.SendAsync(Encoding.ASCII.GetBytes(BuildNews.Of(site)), WebSocketMessageType.Text, endOfMessage: true, context.RequestAborted);
                await Task.WhenAny(site.Outdated.Task, closed);
            }
        }
        catch (Exception exception) when (exception is WebSocketException or OperationCanceledException)
        {
            // The tab was closed, or the server is stopping.
        }
    }
}
