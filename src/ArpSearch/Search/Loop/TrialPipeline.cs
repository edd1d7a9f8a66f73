using System.Collections.Concurrent;

namespace ArpSearch.Search;

/// <summary>Does trials on worker threads, in the order given, and keeps their results until they are asked for.</summary>
internal sealed class TrialPipeline : IDisposable
{
    private readonly BlockingCollection<Trial> planned = [];
    private readonly BlockingCollection<TrialResult> finished = [];
    private readonly Dictionary<long, TrialResult> early = [];
    private readonly CancellationTokenSource stop;
    private readonly Task[] workers;

    public TrialPipeline(TrialRunner runner, int threads, CancellationToken cancellation)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        workers = [.. Enumerable.Range(0, threads).Select(_ => Workers.Start(() => Work(runner)))];
    }

    /// <summary>Whether it was cancelled, or a worker has failed. Disposing of it then throws that failure.</summary>
    public bool IsStopped => stop.IsCancellationRequested;

    /// <summary>The results that nobody has asked for yet.</summary>
    public IEnumerable<TrialResult> Untaken => early.Values.Concat(finished).OrderBy(result => result.Trial.Due);

    public void Add(IEnumerable<Trial> trials)
    {
        foreach (Trial trial in trials)
            planned.Add(trial);
    }

    /// <summary>A trial's result, or null if it has not come within a moment.</summary>
    public TrialResult? Take(Trial trial)
    {
        if (!early.ContainsKey(trial.Number) && finished.TryTake(out TrialResult? next, TimeSpan.FromMilliseconds(50)))
            early.Add(next.Trial.Number, next);
        return early.Remove(trial.Number, out TrialResult? result) ? result : null;
    }

    public void Dispose()
    {
        stop.Cancel();
        planned.CompleteAdding();
        using (stop)
        using (planned)
        using (finished)
            Workers.Join(workers);
    }

    private void Work(TrialRunner runner)
    {
        try
        {
            foreach (Trial trial in planned.GetConsumingEnumerable().TakeWhile(_ => !IsStopped))
            {
                // Work that was cut short is not what a resumed search would repeat, so it is dropped.
                TrialResult result = runner.Run(trial, stop.Token);
                if (!IsStopped)
                    finished.Add(result);
            }
        }
        finally
        {
            stop.Cancel();
        }
    }
}
