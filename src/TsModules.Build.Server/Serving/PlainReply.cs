using Microsoft.AspNetCore.Http;

namespace TsModules.Build.Server.Serving;

internal static class PlainReply
{
    public static Task Write(HttpContext context, int status, string text)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(text);
    }
}
