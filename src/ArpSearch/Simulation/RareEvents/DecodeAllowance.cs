using System.Diagnostics;

namespace ArpSearch.Simulation;

/// <summary>The decodes that a run has left. A time becomes decodes at the speed seen so far.</summary>
internal sealed class DecodeAllowance(Budget budget, int k, ParticleWorkers workers)
{
    // Steps are planned to end a little early, since one that the time cuts off is lost.
    private const double ShareOfTime = 0.9;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>The speed to assume until one has been seen.</summary>
    public double DecodesPerSecond { get; set; }

    /// <summary>The decodes that the budget names and that are not spent yet; null if it names a time alone.</summary>
    public long? Counted => budget.DecodesFor(k) - workers.Decodes;

    public double Left
    {
        get
        {
            double? seconds = (budget.Time?.TotalSeconds * ShareOfTime) - clock.Elapsed.TotalSeconds;
            return Math.Min(Counted ?? double.MaxValue, seconds * DecodesPerSecond ?? double.MaxValue);
        }
    }

    public TimeSpan TimeLeft => TimeSpan.FromSeconds(Math.Clamp(Left / DecodesPerSecond, 0, int.MaxValue));

    /// <summary>Takes the speed from some work.</summary>
    public void Time(Action work)
    {
        (double Seconds, long Decodes) since = (clock.Elapsed.TotalSeconds, workers.Decodes);
        work();
        DecodesPerSecond = (workers.Decodes - since.Decodes) / (clock.Elapsed.TotalSeconds - since.Seconds);
    }
}
