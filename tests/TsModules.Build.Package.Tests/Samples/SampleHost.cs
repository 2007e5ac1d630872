using System.Collections.Concurrent;
using System.Diagnostics;

namespace TsModules.Build.Package.Tests.Samples;

/// <summary>A sample's own ASP.NET Core program, on a free port of loopback.</summary>
internal sealed class SampleHost : IDisposable
{
    private const string Listening = "Now listening on: ";
    private readonly Process _process;

    private SampleHost(Process process) => _process = process;

    /// <summary>The site's root, with a final slash.</summary>
    public string Url { get; private set; } = "";

    /// <summary>Starts <c>dotnet</c> with these arguments, and waits until the program listens.</summary>
    public static async Task<SampleHost> Start(Workspace workspace, params string[] arguments)
    {
        var start = workspace.StartInfo([.. arguments, "--urls", "http://127.0.0.1:0"]);
        start.RedirectStandardOutput = true;
        var host = new SampleHost(Process.Start(start)!);
        var (output, address) = (new ConcurrentQueue<string>(), new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously));
        host._process.OutputDataReceived += (_, line) =>
        {
            output.Enqueue(line.Data ?? "");
            if (line.Data is null)
                address.TrySetException(new InvalidOperationException($"The host ended:\n{string.Join('\n', output)}"));
            else if (line.Data.Split(Listening) is [_, var url])
                address.TrySetResult(url + "/");
        };
        host._process.BeginOutputReadLine();
        try
        {
            host.Url = await address.Task.WaitAsync(TimeSpan.FromMinutes(5));
            return host;
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
