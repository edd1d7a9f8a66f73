using System.Diagnostics;
using ArpSearch.Distance;

namespace ArpSearch.Simulation;

/// <summary>
/// The decodes that a run has left, and how it divides them into rounds. A time becomes decodes at the speed seen so
/// far.
/// </summary>
internal sealed class DecodeAllowance(Budget budget, int k, ParticleWorkers workers)
{
    // Steps are planned to end a little early, since one that the time cuts off is lost.
    private const double ShareOfTime = 0.93;

    // Rounds double in size, so that a run can end soon if its interval is narrow, and yet has large populations.
    private const double FirstRound = 300_000;
    private const double LargestRound = 5_000_000;
    private const double RoundsThatMustFit = 2.5;

    private const double ImpulseEffortOfABit = 0.1;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double roundEnd;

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

    /// <summary>What finding the light words may spend, which is about a tenth of the run.</summary>
    public long ImpulseEffort =>
        (long)
            Math.Min(
                Counted * (double)k * ImpulseEffortOfABit ?? 1e18,
                budget.Time?.TotalSeconds * ImpulseSearch.EffortPerSecond / 10 ?? 1e18
            );

    public double LeftInRound => Math.Min(Left, roundEnd - workers.Decodes);

    public bool IsLastRound => double.IsPositiveInfinity(roundEnd);

    public TimeSpan TimeLeft => TimeSpan.FromSeconds(Math.Clamp(Left / DecodesPerSecond, 0, int.MaxValue));

    /// <summary>Starts a round, which takes all that is left unless a larger one would still fit after it.</summary>
    public void BeginRound(int round)
    {
        double size = Math.Min(FirstRound * Math.Pow(2, round), LargestRound);
        roundEnd = Left < RoundsThatMustFit * size ? double.PositiveInfinity : workers.Decodes + size;
    }

    /// <summary>Takes the speed from some work.</summary>
    public void Time(Action work)
    {
        (double Seconds, long Decodes) since = (clock.Elapsed.TotalSeconds, workers.Decodes);
        work();
        DecodesPerSecond = (workers.Decodes - since.Decodes) / (clock.Elapsed.TotalSeconds - since.Seconds);
    }
}
