using System.Globalization;
using System.Runtime.ExceptionServices;

namespace TsModules.Build.Engine;

/// <summary>
/// Runs work on threads with a large stack and the invariant culture. Syntax trees are walked recursively, by us and by
/// NUglify, and a pool thread's stack would overflow well inside <see cref="Limits.TreeDepth"/>.
/// </summary>
internal static class Workers
{
    private const int StackBytes = 256 * 1024 * 1024;

    [ThreadStatic]
    private static bool s_isWorker;

    public static T Run<T>(Func<T> work) => Map([work], job => job())[0];

    public static void Together(params Action[] jobs) => Map(jobs, job =>
    {
        job();
        return true;
    });

    /// <summary>Applies <paramref name="work"/> to every item on every core, and keeps the items' order.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work, CancellationToken cancellation = default)
    {
        var results = new TResult[items.Count];
        var next = -1;
        ExceptionDispatchInfo? failure = null;

        void Drain()
        {
            s_isWorker = true;
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
            try
            {
                for (int index; failure is null && (index = Interlocked.Increment(ref next)) < items.Count;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    results[index] = work(items[index]);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        var count = Math.Min(items.Count, Environment.ProcessorCount) - (s_isWorker ? 1 : 0);
        var threads = new List<Thread>();
        for (var i = 0; i < count; i++)
        {
            threads.Add(new Thread(Drain, StackBytes) { IsBackground = true });
            threads[i].Start();
        }
        if (s_isWorker)
            Drain();
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
        return results;
    }
}
