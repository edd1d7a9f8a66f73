using ArpSearch.Codes;
using static System.FormattableString;

namespace ArpSearch.Simulation;

/// <summary>
/// One run of the estimator: where the splitting starts, and what each step of each round may spend. Every round climbs
/// the same SNRs on noise of its own.
/// </summary>
internal sealed class SnrLadder(TurboCode unmapped, SimulationSettings settings, Budget budget)
{
    private const double DefaultWidth = 0.15;
    private const string Died = "no failing frame survived the next step. Allow more time or decodes";
    private const string Flat = "the error rate falls no further";

    // The frames counted at the start are the only ancestors of the failures that no known trap explains.
    private const double CountingShare = 0.3;
    private const double StartBler = 0.015;

    private const int FewestMoves = 8;
    private const int MostMoves = 64;
    private const int MostBytes = 300 << 20;
    private const int GroupOfEachRepeat = Splitting.Repeats * Particles.Count;

    // The share of a step that goes to seeds follows the share of the failures that they stood for.
    private const double LeastSeeds = 0.08;
    private const double MostSeeds = 0.6;

    // Traps are listed this far past the start, with about a twentieth of the run, which is this effort for each bit.
    private const double FloorDb = 1;
    private const double ListingEffort = 0.06;

    private readonly TurboCode code = settings.Link.AsMapped(unmapped);
    private readonly FailureTally failures = new(unmapped, settings);

    /// <summary>The SNRs to stop at; none for a <see cref="Target"/>.</summary>
    public IReadOnlyList<double> Stops { get; init; } = [];

    public double? Target { get; init; }

    /// <summary>The light words, if the caller knows them.</summary>
    public KnownWords? Words { get; init; }

    /// <summary>False for a caller that wants the figures alone.</summary>
    public bool SortsFailures { get; init; } = true;

    /// <summary>Told of each step.</summary>
    public Action<BlerEstimate>? Progress { get; init; }

    /// <summary>
    /// Called every few seconds within a step, on the caller's thread, with about how long the run will still take.
    /// While the first point is counted, it gets that point as far as it has come.
    /// </summary>
    public Action<BlerEstimate?, TimeSpan>? Checkpoint { get; init; }

    private LadderRungs Rungs => field ??= new(code, settings, Stops, Target);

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

        string cause;
        try
        {
            cause = Climb(workers, deadline.Token);
        }
        catch (OperationCanceledException)
        {
            cause = cancellation.IsCancellationRequested ? "it was interrupted" : "the time ran out. Allow more time";
        }

        List<BlerEstimate> steps = Rungs.Points;
        RequiredSnr? required = Target is double target ? EstimatedCurve.Crossing(steps, target) : null;
        if (Rungs.IsDone && Target is not null && required is null)
            cause = "the curve is too flat there for its interval. Allow more time or decodes";
        bool reached = Target is null ? Rungs.IsDone : required is not null;
        return new EstimatedCurve
        {
            Points =
            [
                .. steps.Where(step =>
                    Target is not null || Stops.Contains(step.EbN0Db) || ReferenceEquals(step, steps[^1])
                ),
            ],
            Required = required,
            Failures = failures.Analysis(),
            Shortfall = reached ? null : Shortfall(steps, cause),
            Decodes = workers.Decodes,
        };
    }

    private string Shortfall(List<BlerEstimate> steps, string cause)
    {
        string aim = Target is null ? Invariant($"{Stops.Max()} dB") : Invariant($"BLER {Target:0.#e0}");
        string reached =
            steps.Count == 0 ? "no point" : Invariant($"only BLER {steps[^1].Bler:0.0e0} at {steps[^1].EbN0Db} dB");
        return $"{aim} was not reached. The estimator reached {reached}: {cause}.";
    }

    /// <summary>Returns why it ended, should that be short of the aim.</summary>
    private string Climb(ParticleWorkers workers, CancellationToken cancellation)
    {
        var allowance = new DecodeAllowance(budget, code.K, workers);
        Rungs.Words = Words ?? KnownWords.Find(code, settings.Threads, cancellation, allowance.ImpulseEffort);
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
        Rungs.Slope = start.Slope;
        double first = Math.Round(start.EbN0Db, 2);
        foreach (double stop in Stops.Distinct().Order().SkipLast(1).Where(stop => stop < first))
        {
            BlerPoint counted = CountPlainly(stop, StopRule.AfterErrors(400), workers, cancellation);
            Record(Counted(counted, cancellation), workers);
        }

        double last = Stops.DefaultIfEmpty(SimulationSettings.HighestSnrDb).Max();
        TrapCatalogue? catalogue = null;
        if (settings.Link.IsBinaryAwgn && last > first)
        {
            double effort = Math.Clamp(ListingEffort * allowance.Left * code.K, 0, TrapCatalogue.FullEffort(code));
            catalogue = new(code, settings, Rungs.Words, Math.Min(first + FloorDb, last), (long)effort, cancellation);
        }

        for (int round = 0; ; round++)
        {
            allowance.BeginRound(round);
            var splitting = new Splitting(code, settings, round, workers);
            workers.Checkpoint = Checkpoint is null
                ? null
                : () =>
                    Checkpoint(
                        Rungs.Points.Any(point => point.EbN0Db >= splitting.EbN0Db)
                            ? null
                            : FirstSoFar(splitting, workers),
                        allowance.TimeLeft
                    );
            double size = allowance.LeftInRound;
            long drawn = (long)Math.Max(2 / startBler / 4, CountingShare * size / GroupOfEachRepeat);
            allowance.Time(() => splitting.Start(Math.Min(first, last), drawn, MostGroups(workers)));
            string cause = Round(splitting, drawn, catalogue, allowance, workers);
            bool isNarrow = round > 0 && Rungs.IsNarrow(budget.RelativeWidth ?? DefaultWidth);
            if (allowance.IsLastRound || allowance.Left < size / 2 || isNarrow || cause == Flat)
                return cause;
        }
    }

    /// <summary>Takes the splitting from its start to the aim, and returns why it fell short, if it did.</summary>
    private string Round(
        Splitting splitting,
        double size,
        TrapCatalogue? catalogue,
        DecodeAllowance allowance,
        ParticleWorkers workers
    )
    {
        while (true)
        {
            // Populations that die out count too, or the mean would be too high.
            bool hasDied = splitting.Estimates.Count(estimate => estimate > 0) < 2;
            if (hasDied && !Rungs.Has(splitting.EbN0Db))
                return Died;
            BlerEstimate now = Record(
                Rungs.Pool(splitting.EbN0Db, splitting.Estimates.Select(bler => new Repeat(bler, size))),
                workers
            );
            if (hasDied)
                return Died;
            if (Rungs.IsAim(now))
            {
                if (SortsFailures)
                    failures.Add(code, splitting, now, size, workers);
                return "";
            }

            if (allowance.Counted <= 0)
                return "its decodes ran out. Allow more of them";
            if (splitting.EbN0Db >= SimulationSettings.HighestSnrDb)
                return Flat;

            double next = Rungs.After(splitting.EbN0Db);
            double perStep =
                Math.Max(0, allowance.LeftInRound) / Math.Max(1, Rungs.StepsAfter(now)) / GroupOfEachRepeat;
            double seeds = catalogue is null ? 0 : perStep * Math.Clamp(splitting.SeededShare, LeastSeeds, MostSeeds);
            int groups = (int)
                Math.Clamp((perStep - seeds) / (FewestMoves + Splitting.DecodesBesideMoves), 1, MostGroups(workers));
            int moves = (int)
                Math.Clamp(((perStep - seeds) / groups) - Splitting.DecodesBesideMoves, FewestMoves, MostMoves);
            allowance.Time(() =>
                splitting.Step(next, groups, moves, catalogue?.At(next) ?? [], Math.Max(1, (int)seeds))
            );
        }
    }

    private static int MostGroups(ParticleWorkers workers) =>
        Math.Max(1, MostBytes / workers.BytesOfAParticle / GroupOfEachRepeat);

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

    private BlerEstimate Record(BlerEstimate estimate, ParticleWorkers workers)
    {
        BlerEstimate point = Rungs.Set(Stamped(estimate, workers));
        Progress?.Invoke(point);
        return point;
    }
}
