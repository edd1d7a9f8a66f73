using System.Runtime.ExceptionServices;

namespace ArpSearch;

/// <summary>Runs a long computation on several threads.</summary>
internal static class Workers
{
    /// <summary>
    /// Calls <paramref name="work"/> once on each thread and waits for all of them. The threads are dedicated, since
    /// the pool adds threads too slowly for work that never yields.
    /// </summary>
    public static void Run(int threads, Action work)
    {
        Task[] others = [.. Enumerable.Range(1, Limits.Threads(threads) - 1).Select(_ => Start(work))];
        try
        {
            work();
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
