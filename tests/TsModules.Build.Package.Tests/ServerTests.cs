using System.Net;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace TsModules.Build.Package.Tests;

/// <summary>What <c>dotnet run</c> answers, and what it refuses.</summary>
[TestClass]
public sealed class ServerTests
{
    private static readonly (string, string) AsPage = ("Sec-Fetch-Dest", "document");

    [TestMethod]
    public async Task Run_ServesTheSiteOnLoopback_AndNothingElse()
    {
        using var workspace = new Workspace();
        workspace.Project("Site é #1");
        workspace.Write("Site é #1/public/index.html", "home");
        workspace.Write("Site é #1/public/docs/Default.htm", "docs");
        workspace.Write("Site é #1/public/a é#50%.txt", "odd");
        workspace.Write("Site é #1/secret.txt", "secret");
        workspace.Variables["ASPNETCORE_URLS"] = "http://127.0.0.1:0";

        using var site = await RunningSite.Start(workspace, "Site é #1");

        Assert.StartsWith("http://localhost:", site.Url);
        Assert.AreEqual("home", await site.Get("/"));
        Assert.StartsWith("home<script src=", await site.Get("/", AsPage));
        Assert.AreEqual("302 /docs/?a=1", await site.Get("/docs?a=1"));
        Assert.AreEqual("docs", await site.Get("/docs/"));
        Assert.AreEqual("odd", await site.Get("/a%20%C3%A9%2350%25.txt"));
        File.CreateSymbolicLink(workspace["Site é #1/bin/Debug/net10.0/site/link.txt"], workspace["Site é #1/secret.txt"]);
        foreach (var step in new[] { "", "../", "%2e%2e/", "..%2f", "..%5c", "/" })
            Assert.AreEqual("404", await site.Get($"/{step}{step}{step}{step}secret.txt"), step);
        Assert.AreEqual("404", await site.Get("/link.txt"));
        Assert.AreEqual("404", await site.Get("/orders/42", AsPage));
        Assert.AreEqual("403", await site.Get("/", ("Host", "other.example")));
        Assert.AreEqual(HttpStatusCode.MethodNotAllowed, (await site.Send(HttpMethod.Post, "/")).StatusCode);
        (await Connect(site, "/.tsmodules-server/builds", origin: site.Url)).Dispose();
        await Assert.ThrowsAsync<WebSocketException>(() => Connect(site, "/.tsmodules-server/builds", origin: "http://other.example"));

        string[] again = ["run", "--project", "Site é #1", "--no-build", "--"];
        Assert.Contains("TSM5602", workspace.Fails([.. again, "--urls", site.Url]).Single());
        Assert.AreEqual("TSM5601 TSM5603", string.Join(' ', workspace.Fails([.. again, "--port", "80", "--proxy", "api"]).Select(error => error.Split(' ')[2].TrimEnd(':'))));
        using var second = await RunningSite.Start(workspace, "Site é #1", "--no-build");
        Assert.AreNotEqual(site.Url, second.Url);
    }

    [TestMethod]
    public async Task Run_FallsBackAndProxies_AsTheProjectFileSaysNow()
    {
        await using var backEnd = await StartBackEnd();
        using var workspace = new Workspace();
        void WriteProject(string more) => workspace.Project("Site", $"""
            <PropertyGroup><TsModulesFallback>index.html</TsModulesFallback><TsModulesBaseUrl>/app/</TsModulesBaseUrl></PropertyGroup>
            <ItemGroup><TsModulesProxy Include="/api" Url="{backEnd.Urls.Single()}" />{more}</ItemGroup>
            """, "Microsoft.Build.NoTargets/3.7.56");
        WriteProject("");
        workspace.Write("Site/public/index.html", "home");
        workspace.Write("brand/logo.txt", "logo");

        using var site = await RunningSite.Start(workspace, "Site", "-c", "Release", "-p:Place=a b%3Bc", "--", "--urls", "http://127.0.0.1:0", "--proxy", $"/live={backEnd.Urls.Single()}");

        Assert.AreEqual("302 /app/", await site.Get("/"));
        Assert.StartsWith("home<script", await site.Get("/app/users/j.doe", AsPage));
        Assert.AreEqual("404", await site.Get("/app/missing.js"));
        Assert.AreEqual("404", await site.Get("/apiary"));
        using var posted = await site.Send(HttpMethod.Post, "/api/orders?page=2", new StringContent("tea"));
        Assert.AreEqual("POST /api/orders?page=2 tea", await posted.Content.ReadAsStringAsync());
        Assert.AreEqual($"302 {site.Url}/api/login", await site.Get("/api/private"));
        using var socket = await Connect(site, "/live", site.Url);
        var received = new byte[8];
        Assert.AreEqual("hello", System.Text.Encoding.UTF8.GetString(received, 0, (await socket.ReceiveAsync(received, CancellationToken.None)).Count));

        WriteProject("<Broken");
        await site.Command.TextAfter("error TSM5605");
        Assert.AreEqual("home", await site.Get("/app/"));
        WriteProject("""<TsModulesAsset Include="../brand/*" TargetPath="$(Place)/" />""");
        await site.UntilServes("/app/a%20b;c/logo.txt", "logo");
        workspace.Write("brand/new.txt", "new");
        await site.UntilServes("/app/a%20b;c/new.txt", "new");

        await backEnd.StopAsync();
        Assert.AreEqual("502", await site.Get("/api/orders"));
        await site.Command.TextAfter("warning TSM5608");
    }

    private static async Task<ClientWebSocket> Connect(RunningSite site, string path, string origin)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        socket.Options.SetRequestHeader("Origin", origin);
        await socket.ConnectAsync(new($"ws{site.Url[4..]}{path}"), CancellationToken.None);
        return socket;
    }

    private static async Task<WebApplication> StartBackEnd()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.UseWebSockets().Run(async context =>
        {
            var request = context.Request;
            if (context.WebSockets.IsWebSocketRequest)
                await (await context.WebSockets.AcceptWebSocketAsync()).SendAsync("hello"u8.ToArray(), WebSocketMessageType.Text, true, CancellationToken.None);
            else if (request.Path == "/api/private")
                context.Response.Redirect($"http://{request.Host}/api/login");
            else
                await context.Response.WriteAsync($"{request.Method} {request.Path}{request.QueryString} {await new StreamReader(request.Body).ReadToEndAsync()}");
        });
        await app.StartAsync();
        return app;
    }
}
