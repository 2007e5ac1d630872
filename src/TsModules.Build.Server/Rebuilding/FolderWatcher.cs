using System.Collections.Concurrent;

namespace TsModules.Build.Server.Rebuilding;

/// <summary>
/// Says when to look at the disk. The system's notifications only make that sooner: there are none for a file outside the
/// projects, on many shared and mounted folders, or past the system's limit, so a wait also ends by itself.
/// </summary>
internal sealed class FolderWatcher : IDisposable
{
    private const int PollMilliseconds = 500;

    /// <summary>An editor saves in several steps, which come closer together than this.</summary>
    private const int QuietMilliseconds = 10;

    private const int MostQuietWaits = 20;

    private readonly Dictionary<string, FileSystemWatcher?> _watchers = new(DiskPath.Comparer);
    private readonly ConcurrentQueue<string> _touched = new();
    private readonly SemaphoreSlim _signal = new(0);

    /// <summary>Adds these folders, each with all below it.</summary>
    public void Watch(IEnumerable<string> folders)
    {
        foreach (var folder in folders.OrderBy(folder => folder.Length).Where(folder => !_watchers.Keys.Any(watched => DiskPath.IsWithin(watched, folder))))
            _watchers[folder] = Start(folder);
    }

    public void Wake() => _signal.Release();

    /// <summary>Returns the paths that were reported, and their folders.</summary>
    public HashSet<string> Wait(CancellationToken cancellation)
    {
        var isBusy = _signal.Wait(PollMilliseconds, cancellation);
        for (var waits = 0; isBusy && waits < MostQuietWaits; waits++)
        {
            while (_signal.Wait(0, cancellation))
                continue;
            isBusy = _signal.Wait(QuietMilliseconds, cancellation);
        }
        var touched = new HashSet<string>(DiskPath.Comparer);
        while (_touched.TryDequeue(out var path))
            touched.UnionWith([path, DiskPath.Parent(path)]);
        return touched;
    }

    public void Dispose()
    {
        foreach (var watcher in _watchers.Values)
            watcher?.Dispose();
    }

    private FileSystemWatcher? Start(string folder)
    {
        var watcher = new FileSystemWatcher { IncludeSubdirectories = true };
        watcher.Changed += Note;
        watcher.Created += Note;
        watcher.Deleted += Note;
        watcher.Renamed += Note;
        try
        {
            watcher.Path = folder;
            watcher.EnableRaisingEvents = true;
            return watcher;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            watcher.Dispose();
            return null;
        }
    }

    private void Note(object sender, FileSystemEventArgs change)
    {
        _touched.Enqueue(change.FullPath);
        Wake();
    }
}
