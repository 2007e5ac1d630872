using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace TsModules.Build.Benchmarks.Measuring;

/// <summary><c>dotnet run</c> in a site's project, on a free port of this machine.</summary>
internal sealed partial class Server : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(10);

    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Process _process;
    private readonly ProcessTree _tree;
    private string? _address;

    public Server(string folder)
    {
        _process = new Command(folder, "dotnet", "run", "--", "--urls", "http://127.0.0.1:0").Start();
        _tree = new(_process.Id);
        _process.OutputDataReceived += Log;
        _process.ErrorDataReceived += Log;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Measures the time until the file at <paramref name="path"/> is served with this text in it.</summary>
    public Sample WaitFor(string path, string text)
    {
        var clock = Stopwatch.StartNew();
        while (!Serves(path, text))
        {
            if (_process.WaitForExit(PollInterval) || clock.Elapsed > Patience)
                throw new BenchmarkException($"`dotnet run` did not serve {text} in {path}:\n{string.Join('\n', _log.TakeLast(30))}");
        }
        return new(clock.Elapsed.TotalSeconds, PeakBytes: _tree.ResidentBytes());
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
        _client.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex Address();

    private void Log(object sender, DataReceivedEventArgs line)
    {
        _log.Enqueue(line.Data ?? "");
        if (Address().Match(line.Data ?? "") is { Success: true } found)
            _address ??= found.Value;
    }

    private bool Serves(string path, string text)
    {
        if (_address is null)
            return false;
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{_address}/{path}");
        using var response = _client.Send(request);
        using var body = new StreamReader(response.Content.ReadAsStream());
        return response.IsSuccessStatusCode && body.ReadToEnd().Contains(text, StringComparison.Ordinal);
    }
}
