using System.Runtime.ExceptionServices;

namespace ArpSearch;

/// <summary>Runs a long computation on several threads.</summary>
internal static class Workers
{
    /// <summary>How often long work hands over what it has, to be stored and shown.</summary>
    public static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Calls <paramref name="work"/> once on each thread and waits for all of them. The threads are dedicated, since
    /// the pool adds threads too slowly for work that never yields. With a <paramref name="checkpoint"/>, the calling
    /// thread does no work and calls that instead, so that a slow disk holds up no worker.
    /// </summary>
    public static void Run(int threads, Action work, Action? checkpoint = null)
    {
        int count = Limits.Threads(threads) - (checkpoint is null ? 1 : 0);
        Task[] others = [.. Enumerable.Range(0, count).Select(_ => Start(work))];
        try
        {
            if (checkpoint is null)
            {
                work();
                return;
            }

            Task[] all = [Task.WhenAll(others)];
            while (Task.WaitAny(all, CheckpointInterval) < 0)
                checkpoint();
        }
        finally
        {
            Join(others);
        }
    }

    /// <summary>Maps <paramref name="items"/> in parallel, keeping their order.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, int threads, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        int next = -1;
        Run(threads, () =>
        {
            while (true)
            {
                int i = Interlocked.Increment(ref next);
                if (i >= items.Count)
                    return;
                results[i] = map(items[i]);
            }
        });
        return results;
    }

    public static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Waits for every task, then rethrows the first failure as it was thrown.</summary>
    public static void Join(Task[] tasks)
    {
        try
        {
            Task.WaitAll(tasks);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
