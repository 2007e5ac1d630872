using System.Diagnostics;
using TsModules.Build.Engine;
using TsModules.Build.Engine.Caching;

namespace TsModules.Build.Server.Rebuilding;

/// <summary>Builds the site whenever something that the last build saw has changed.</summary>
internal sealed class LiveSite(ServerArguments arguments) : IDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly FolderWatcher _watcher = new();
    private readonly ChangeDetector _detector = new();
    private readonly ProjectSettings _settings = new(arguments);
    private readonly CacheMemory _memory = new();
    private volatile TaskCompletionSource<ServedSite> _current = Pending();
    private volatile bool _retry;
    private Task _loop = Task.CompletedTask;
    private Task? _warmUp;
    private ServedSite? _last;
    private IReadOnlyList<Observation> _inputs = [];
    private HashSet<Diagnostic> _reported = [];

    /// <summary>Waits while a build runs, so that no request gets an old file or half of a change.</summary>
    public Task<ServedSite> Current => _current.Task;

    public void Start() => _loop = Task.Factory.StartNew(Loop, TaskCreationOptions.LongRunning);

    /// <summary>Builds again though no input has changed: a full disk or a locked file is none.</summary>
    public void Retry()
    {
        _retry = true;
        _watcher.Wake();
    }

    public void Dispose()
    {
        _stopping.Cancel();
        _loop.Wait();
        _warmUp?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _watcher.Dispose();
        _stopping.Dispose();
    }

    private static TaskCompletionSource<ServedSite> Pending() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private void Loop()
    {
        try
        {
            for (List<Observation> changed = []; ; changed = WaitForChange())
            {
                _last = Rebuild(changed);
                _current.SetResult(_last);
            }
        }
        catch (OperationCanceledException)
        {
            _current.TrySetCanceled();
        }
    }

    private List<Observation> WaitForChange()
    {
        while (true)
        {
            var changed = _detector.Find(_inputs.Concat(_settings.Inputs), _watcher.Wait(_stopping.Token));
            if (changed.Count == 0 && !_retry)
                continue;
            _retry = false;
            _current = Pending();
            _last!.Outdated.SetResult();
            return changed;
        }
    }

    private ServedSite Rebuild(List<Observation> changed)
    {
        var start = Stopwatch.GetTimestamp();
        var (request, requestFiles, result) = Build(changed);
        _inputs = result.Inputs;
        if (request is not null)
            _warmUp ??= Task.Factory.StartNew(() => WarmUp.Run(request, _stopping.Token), TaskCreationOptions.LongRunning);
        if (requestFiles.Count > 0 || _last is null)
            _settings.Follow(requestFiles);
        _watcher.Watch(requestFiles.Select(file => file.Directory));

        var own = new DiagnosticBag(request?.Options.NoWarn ?? []);
        var routing = requestFiles.Count == 0 && _last is not null ? _last.Routing : Routing.Read(requestFiles is [var first, ..] ? first : null, arguments, own);
        var version = result.Succeeded ? SiteVersion.Of(result.Outputs) : _last?.Version ?? SiteVersion.None;
        var site = new ServedSite(request?.OutputDirectory ?? _last?.Folder, version, routing, []);
        if (result.Succeeded && routing.Fallback is { } page && site.Find(page) is null)
            own.Add(Problems.FallbackMissing(arguments.Paths.ProjectFile, page));

        List<Diagnostic> diagnostics = [.. _settings.Failure is { } failure ? [failure] : result.Diagnostics, .. own.ToList()];
        site = site with { Errors = diagnostics.FindAll(diagnostic => diagnostic.Severity == Severity.Error) };
        Report(diagnostics, site.Errors.Count, Stopwatch.GetElapsedTime(start));
        return site;
    }

    private HostedBuild Build(List<Observation> changed)
    {
        try
        {
            if (_settings.NeedsMSBuild(changed))
            {
                Terminal.RunningMSBuild();
                _settings.RunMSBuild(changed, _stopping.Token);
            }
            return HostedBuild.Run(arguments.Paths, _memory, _stopping.Token);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // What this build saw is lost, so the next one waits for a change to what the one before saw.
            var files = new InputFiles(new DiagnosticBag());
            return new(null, [], new BuildResult([Problems.From(exception)], [], [.. _inputs.Select(seen => files.Observe(seen.Kind, seen.Path))], []));
        }
    }

    /// <summary>A warning is printed when it appears, and an error for as long as it stands.</summary>
    private void Report(List<Diagnostic> diagnostics, int errors, TimeSpan time)
    {
        foreach (var diagnostic in diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error || !_reported.Contains(diagnostic)))
            Terminal.Report(diagnostic);
        _reported = [.. diagnostics];
        if (errors > 0)
            Terminal.Failed(errors);
        else
            Terminal.Built(time);
    }
}
