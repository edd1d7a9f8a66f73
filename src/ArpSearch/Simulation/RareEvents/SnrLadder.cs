using ArpSearch.Codes;
using static System.FormattableString;

namespace ArpSearch.Simulation;

/// <summary>
/// One run of the estimator: where the splitting starts, how far each step goes, and what each may spend.
/// </summary>
internal sealed class SnrLadder(TurboCode unmapped, SimulationSettings settings, Budget budget)
{
    // The frames counted at the start are the only ancestors of the failures that dominate later, so they get much.
    private const double CountingShare = 0.3;
    private const double StartBler = 0.015;

    // A step lets about this share of the particles survive.
    private const double Survival = 0.27;
    private const double LongestStepDb = 3;

    private const int FewestMoves = 8;
    private const int MostMoves = 64;
    private const int MostBytes = 400 << 20;
    private const int GroupOfEachRepeat = Splitting.Repeats * Particles.Count;

    // The union bound may overstate a floor by this much, where words overlap; a lost floor may lie this far above it.
    private const double FloorSlack = 2;
    private const double FloorReach = 100;

    private readonly TurboCode code = settings.Link.AsMapped(unmapped);
    private readonly List<BlerEstimate> steps = [];

    /// <summary>The SNRs to stop at; none for a <see cref="Target"/>.</summary>
    public IReadOnlyList<double> Stops { get; init; } = [];

    public double? Target { get; init; }

    /// <summary>The light words, if the caller knows them.</summary>
    public KnownWords? Words { get; init; }

    /// <summary>Told of each step.</summary>
    public Action<BlerEstimate>? Progress { get; init; }

    /// <summary>
    /// Called every few seconds within a step, on the caller's thread, with about how long the run will still take.
    /// While the first point is counted, it gets that point as far as it has come.
    /// </summary>
    public Action<BlerEstimate?, TimeSpan>? Checkpoint { get; init; }

    private bool IsDone =>
        steps.Count > 0 && (Target is null ? steps[^1].EbN0Db >= Stops.Max() : steps[^1].Bler <= Target);

    public static bool Covers(IBlockCode code, SimulationSettings settings) =>
        code is TurboCode && settings.Link.IsVector;

    public static void CheckCovers(IBlockCode code, SimulationSettings settings)
    {
        if (code is not TurboCode)
        {
            throw new InvalidInputException(
                "The rare-event estimator covers turbo codes only. Count a convolutional code, with --estimator count."
            );
        }
        if (!settings.Link.IsVector)
        {
            throw new InvalidInputException(
                "The rare-event estimator does not cover the floating-point decoder "
                    + $"{Names.Of(settings.Link.Decoder)}. "
                    + "Choose fixed16 or log-map, or count with --estimator count."
            );
        }
    }

    public EstimatedCurve Run(CancellationToken cancellation)
    {
        CheckCovers(code, settings);

        SnrSearch.CheckTarget(Target ?? StartBler);
        Array.ForEach([.. Stops], SimulationSettings.CheckSnr);
        using CancellationTokenSource deadline = Deadline.After(budget.Time, cancellation);
        var workers = new ParticleWorkers(code, settings, deadline.Token);
        FailureAnalysis? failures = null;
        string cause;
        try
        {
            cause = Climb(workers, ref failures, deadline.Token);
        }
        catch (OperationCanceledException)
        {
            cause = cancellation.IsCancellationRequested ? "it was interrupted" : "the time ran out. Allow more time";
        }

        RequiredSnr? required = Target is double target ? EstimatedCurve.Crossing(steps, target) : null;
        if (IsDone && Target is not null && required is null)
            cause = "the curve is too flat there for its interval. Allow more time or decodes";
        bool reached = Target is null ? IsDone : required is not null;
        return new EstimatedCurve
        {
            Points = [.. steps.Where(IsShown)],
            Required = required,
            Failures = failures,
            Shortfall = reached ? null : Shortfall(cause),
            Decodes = workers.Decodes,
        };
    }

    private bool IsShown(BlerEstimate step) =>
        Target is not null || Stops.Contains(step.EbN0Db) || ReferenceEquals(step, steps[^1]);

    private string Shortfall(string cause)
    {
        string aim = Target is null ? Invariant($"{Stops.Max()} dB") : Invariant($"BLER {Target:0.#e0}");
        string reached =
            steps.Count == 0 ? "no point" : Invariant($"only BLER {steps[^1].Bler:0.0e0} at {steps[^1].EbN0Db} dB");
        return $"{aim} was not reached. The estimator reached {reached}: {cause}.";
    }

    /// <summary>Returns why it ended, should that be short of the aim.</summary>
    private string Climb(ParticleWorkers workers, ref FailureAnalysis? failures, CancellationToken cancellation)
    {
        var allowance = new DecodeAllowance(budget, code.K, workers);
        KnownWords words = Words ?? KnownWords.Find(code, settings.Threads, cancellation);
        double startBler = Math.Max(StartBler, Math.Min(0.5, 4 * (Target ?? 0)));
        RequiredSnr? start = SnrSearch.Find(
            (ebN0Db, stop) => CountPlainly(ebN0Db, stop, workers, cancellation),
            code.K,
            code.Rate,
            startBler,
            25,
            cancellation
        );
        cancellation.ThrowIfCancellationRequested();
        if (start is null)
            return Invariant($"no Eb/N0 gives this code a BLER as low as {startBler}");
        allowance.DecodesPerSecond = 0.6e6 * start.Points.Max(point => point.InfoMbps) / code.K;
        double first = Math.Round(start.EbN0Db, 2);
        foreach (double stop in Stops.Distinct().Order().SkipLast(1).Where(stop => stop < first))
        {
            BlerPoint counted = CountPlainly(stop, StopRule.AfterErrors(400), workers, cancellation);
            Record(Counted(counted, cancellation), workers);
        }

        var splitting = new Splitting(code, settings, words, workers);
        workers.Checkpoint = Checkpoint is null
            ? null
            : () =>
                Checkpoint(splitting.Estimates.Length == 0 ? FirstSoFar(splitting, workers) : null, allowance.TimeLeft);
        int mostGroups = Math.Max(1, MostBytes / workers.BytesOfAParticle / GroupOfEachRepeat);
        long drawn = (long)Math.Max(2 / startBler / 4, CountingShare * allowance.Left / GroupOfEachRepeat);
        allowance.Time(() => splitting.Start(Math.Min(first, Stops.DefaultIfEmpty(first).Max()), drawn, mostGroups));
        double slope = start.Slope;
        while (true)
        {
            if (splitting.Estimates.Count(estimate => estimate > 0) < 2)
                return "no failing frame survived the next step. Allow more time or decodes";
            Record(Estimate(splitting, words), workers);
            if (IsDone)
                break;
            if (allowance.Counted <= 0)
                return "its decodes ran out. Allow more of them";
            if (splitting.EbN0Db >= SimulationSettings.HighestSnrDb && Target is not null)
                return "the error rate falls no further";
            slope = Slope(slope);
            double perStep = allowance.Left / StepsLeft(slope, words) / GroupOfEachRepeat;
            int groups = (int)Math.Clamp(perStep / (FewestMoves + Splitting.DecodesBesideMoves), 1, mostGroups);
            int moves = (int)Math.Clamp((perStep / groups) - Splitting.DecodesBesideMoves, FewestMoves, MostMoves);
            allowance.Time(() => splitting.Step(NextSnr(slope), groups, moves));
        }

        failures = FailureAnalysis.Of(code, splitting, workers);
        return "";
    }

    private BlerPoint CountPlainly(
        double ebN0Db,
        StopRule stop,
        ParticleWorkers workers,
        CancellationToken cancellation
    )
    {
        BlerPoint point = BlerSimulator.Extend(unmapped, ebN0Db, stop, settings, default, cancellation);
        workers.Decodes += point.Frames;
        return point;
    }

    /// <summary>A point above the start needs no splitting.</summary>
    private static BlerEstimate Counted(BlerPoint point, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return new BlerEstimate(point.EbN0Db, point.EsN0Db, point.Bler, point.BlerInterval);
    }

    private BlerEstimate? FirstSoFar(Splitting splitting, ParticleWorkers workers)
    {
        (long frames, long failures) = splitting.Counted;
        double ebN0Db = splitting.EbN0Db;
        double esN0Db = ebN0Db + settings.Link.SymbolGainDb(code.Rate);
        return failures == 0
            ? null
            : Stamped(
                new(ebN0Db, esN0Db, (double)failures / frames, ClopperPearson.Interval(failures, frames)),
                workers
            );
    }

    private BlerEstimate Stamped(BlerEstimate estimate, ParticleWorkers workers) =>
        estimate with
        {
            Decodes = workers.Decodes,
            Link = settings.Link.For(code).WithEveryIteration,
            Seed = settings.Seed,
        };

    private void Record(BlerEstimate estimate, ParticleWorkers workers)
    {
        steps.Add(Stamped(estimate, workers));
        Progress?.Invoke(steps[^1]);
    }

    private BlerEstimate Estimate(Splitting splitting, KnownWords words)
    {
        double ebN0Db = splitting.EbN0Db;
        double bler = splitting.Estimates.Average();
        (double low, double high, bool collapsed) = RepeatInterval.Of(splitting.Estimates);
        double floor = KnownFloor.Bler(code, words, ebN0Db, settings);

        // Where errors are frequent, the union bound counts the same frame many times.
        bool lost = floor < 1e-4 && FloorSlack * bler < floor;
        (double, double) interval = (low, lost ? Math.Max(high, FloorReach * floor) : high);
        return new BlerEstimate(ebN0Db, ebN0Db + settings.Link.SymbolGainDb(code.Rate), bler, interval)
        {
            Doubt =
                lost ? EstimateDoubt.LostFloor
                : collapsed ? EstimateDoubt.Collapsed
                : EstimateDoubt.None,
        };
    }

    /// <summary>The fall of ln BLER for each dB, after the latest step. It is not let change abruptly.</summary>
    private double Slope(double before)
    {
        if (steps is not [.., BlerEstimate earlier, BlerEstimate latest])
            return before;
        double seen = Math.Log(earlier.Bler / latest.Bler) / (latest.EbN0Db - earlier.EbN0Db);
        return Math.Clamp(seen, before / 1.6, before * 2);
    }

    private double NextSnr(double slope)
    {
        double now = steps[^1].EbN0Db;
        double step = Math.Clamp(-Math.Log(Survival) / slope, 0.01, LongestStepDb);
        if (Target is not null)
            return Math.Min(Math.Round(now + step, 2), SimulationSettings.HighestSnrDb);

        // The way to the next stop is cut into equal steps.
        double stop = Stops.Where(other => other > now).Min();
        double count = Math.Ceiling(((stop - now) / step) - 0.2);
        return count <= 1 ? stop : Math.Min(stop, Math.Round(now + ((stop - now) / count), 3));
    }

    /// <summary>Curves flatten, so the known floor limits how far the BLER can still fall.</summary>
    private double StepsLeft(double slope, KnownWords words)
    {
        BlerEstimate now = steps[^1];
        double end = Target ?? KnownFloor.Bler(code, words, Stops.Max(), settings);
        double fall = Math.Log(now.Bler / Math.Max(end, 1e-300));
        if (Target is null)
            fall = Math.Min(fall, 1.3 * slope * (Stops.Max() - now.EbN0Db));
        return Math.Max(Math.Max(1, Stops.Count(stop => stop > now.EbN0Db)), (fall / -Math.Log(Survival)) + 0.8);
    }
}
