using System.Threading.Channels;

namespace ArpSearch.Search;

/// <summary>
/// Carries attempts through bounded channels, from the scheduler to the builders to the distance workers and back. The
/// calling thread takes the results in, in order, and is the only one to touch the state or the observer.
/// </summary>
internal sealed class AttemptPipeline(SearchState state, AttemptRunner runner, int threads)
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    /// <summary>
    /// Runs attempts numbered below <paramref name="end"/>. Those under way when it is stopped stay pending.
    /// </summary>
    /// <param name="end">The number of the first attempt not to run.</param>
    /// <param name="takeIn">Takes the first pending attempt's result, and plans a new attempt.</param>
    /// <param name="goOn">Asked after each result and several times a second.</param>
    /// <param name="cancellation">Stops it at once.</param>
    public void Run(long end, Action<AttemptResult> takeIn, Func<bool> goOn, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        int capacity = state.Pending.Count;
        var planned = Channel.CreateBounded<Attempt>(capacity);
        var built = Channel.CreateBounded<AttemptResult>(capacity);
        var measured = Channel.CreateBounded<AttemptResult>(capacity);

        // Both stages have a thread for each core, and the cores go to whichever has work.
        using var cores = new SemaphoreSlim(threads);
        List<Task> workers = [];
        for (int i = 0; i < Math.Min(threads, capacity); i++)
        {
            workers.Add(StartStage(planned.Reader, built.Writer, runner.Build, cores, stop));
            workers.Add(StartStage(built.Reader, measured.Writer, runner.Measure, cores, stop));
        }

        try
        {
            var early = new Dictionary<long, AttemptResult>();
            long sent = state.Attempts;
            while (state.Attempts < end && !stop.IsCancellationRequested && goOn())
            {
                // The channels hold every pending attempt, so a write never has to wait.
                for (; sent < Math.Min(end, state.Attempts + capacity); sent++)
                    planned.Writer.TryWrite(state.Pending[(int)(sent - state.Attempts)]);
                if (early.Remove(state.Attempts, out AttemptResult? next))
                    takeIn(next);
                else if (TryRead(measured.Reader, Tick, stop.Token) is AttemptResult result)
                    early.Add(result.Attempt.Number, result);
            }
        }
        finally
        {
            stop.Cancel();
            Workers.Join([.. workers]);
        }
    }

    private static Task StartStage<T>(
        ChannelReader<T> input,
        ChannelWriter<AttemptResult> output,
        Func<T, CancellationToken, AttemptResult> work,
        SemaphoreSlim cores,
        CancellationTokenSource stop
    )
        where T : class =>
        Workers.Start(() =>
        {
            try
            {
                while (TryRead(input, Timeout.InfiniteTimeSpan, stop.Token) is T item)
                {
                    AttemptResult result = WithCore(cores, () => work(item, stop.Token));

                    // Work that was cut short is not what a resumed search would repeat, so it is dropped.
                    if (!stop.IsCancellationRequested)
                        output.TryWrite(result);
                }
            }
            finally
            {
                stop.Cancel();
            }
        });

    private static AttemptResult WithCore(SemaphoreSlim cores, Func<AttemptResult> work)
    {
        cores.Wait();
        try
        {
            return work();
        }
        finally
        {
            cores.Release();
        }
    }

    private static T? TryRead<T>(ChannelReader<T> reader, TimeSpan timeout, CancellationToken cancellation)
        where T : class
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(timeout);
        try
        {
            return reader.ReadAsync(limit.Token).AsTask().GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
