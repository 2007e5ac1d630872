namespace TsModules.Build.Engine.Files;

/// <summary>Makes builds that share a folder take turns, across processes. The system frees it when its holder is killed.</summary>
internal sealed class FolderLock : IDisposable
{
    private readonly Mutex _mutex;

    private FolderLock(Mutex mutex) => _mutex = mutex;

    /// <summary>Waits for the folder. The lock must be disposed on the thread that took it.</summary>
    public static FolderLock Take(string folder, CancellationToken cancellation)
    {
        var name = ContentHash.Of((DiskPath.Real(folder) ?? folder).ToUpperInvariant())[..32];
        var mutex = new Mutex(false, "TsModules." + name, new NamedWaitHandleOptions { CurrentSessionOnly = false, CurrentUserOnly = true });
        try
        {
            while (!mutex.WaitOne(50))
                cancellation.ThrowIfCancellationRequested();
        }
        catch (AbandonedMutexException)
        {
            // Its holder was killed, and it is ours now.
        }
        catch (OperationCanceledException)
        {
            mutex.Dispose();
            throw;
        }
        return new(mutex);
    }

    public void Dispose()
    {
        _mutex.ReleaseMutex();
        _mutex.Dispose();
    }
}
