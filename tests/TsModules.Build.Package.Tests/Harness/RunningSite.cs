using System.Net;

namespace TsModules.Build.Package.Tests.Harness;

/// <summary>A project under <c>dotnet run</c>, at the address that it printed.</summary>
internal sealed class RunningSite : IDisposable
{
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false, AllowAutoRedirect = false });

    private RunningSite(RunningCommand command) => Command = command;

    public RunningCommand Command { get; }

    /// <summary>Without a final slash.</summary>
    public string Url { get; private set; } = "";

    public static async Task<RunningSite> Start(Workspace workspace, string project, params string[] arguments)
    {
        var site = new RunningSite(new(workspace.StartInfo(["run", "--project", project, .. arguments])));
        try
        {
            site.Url = (await site.Command.TextAfter($"Serving {Path.GetFileName(project)} at ")).TrimEnd('/');
            return site;
        }
        catch
        {
            site.Dispose();
            throw;
        }
    }

    /// <summary>Sends the path exactly as it is written.</summary>
    public async Task<HttpResponseMessage> Send(HttpMethod method, string path, HttpContent? content = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, new Uri(Url + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true })) { Content = content };
        foreach (var (name, value) in headers)
            request.Headers.Add(name, value);
        return await _client.SendAsync(request);
    }

    /// <summary>The body of a good reply, or else its status and any place that it redirects to.</summary>
    public async Task<string> Get(string path, params (string Name, string Value)[] headers)
    {
        using var response = await Send(HttpMethod.Get, path, null, headers);
        return response.StatusCode == HttpStatusCode.OK ? await response.Content.ReadAsStringAsync() : $"{(int)response.StatusCode} {response.Headers.Location}".TrimEnd();
    }

    public Task UntilServes(string path, string text) => Command.Until(async () => (await Get(path)).Contains(text, StringComparison.Ordinal));

    public void Dispose()
    {
        _client.Dispose();
        Command.Dispose();
    }
}
