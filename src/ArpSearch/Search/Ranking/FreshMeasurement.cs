using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// The figures that a search reports. A search favours the designs that its noise flattered, so these come from new
/// noise.
/// </summary>
/// <param name="space">The search's options.</param>
/// <param name="yardstick">The final race's.</param>
/// <param name="effort">Core-seconds: nominal, or under a time budget real ones.</param>
internal sealed class FreshMeasurement(SearchSpace space, Yardstick yardstick, double effort)
{
    private const double ListShare = 0.15;
    private const double BaselineShare = 0.4;
    private const double FewestErrors = 20;

    // Down to here the estimator is no cheaper than counting.
    private const double AlwaysCounted = 1e-3;
    private const double MostErrors = 40_000;

    // An SNR search spends about this many times the frames that its errors need at the target, and scouts first.
    private const double SearchOverhead = 3;
    private const double ScoutErrors = 25;

    private readonly SimulationSettings settings = space.Settings.Derive(2);
    private readonly int threads = Limits.Threads(space.Options.Threads);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double speedOverNominal = 1;
    private double nominalSpent;

    private double Left => effort - (space.Time is null ? nominalSpent : clock.Elapsed.TotalSeconds * threads);

    /// <summary>
    /// Gives every design a counted point at its highest rate, and the first its Eb/N0 at the target beside the
    /// baseline's.
    /// </summary>
    public Design[][] Run(Design[][] ranked, CancellationToken cancellation)
    {
        Design[][] designs =
        [
            .. ranked.Select(members => Counted(members, ListShare * effort / ranked.Length, cancellation)),
        ];
        foreach ((int done, OperatingPoint point) in yardstick.Points.Index())
        {
            double seconds = Left / (yardstick.Points.Length - done);
            designs[0][point.Rate] = AtTarget(designs[0][point.Rate], point, seconds, cancellation);
        }

        return designs;
    }

    private Design[] Counted(Design[] members, double seconds, CancellationToken cancellation)
    {
        TurboCode code = members[0].Code;
        double nominal = SimulationCost.FramesPerSecond(code, settings.Decoder);
        long frames = Math.Max(32, (long)(seconds * nominal));

        // Where the race's BLER is too low to count, the point moves up the curve.
        OperatingPoint race = yardstick.Points[0];
        double rise = Math.Max(0, Math.Log(Math.Min(0.1, 20.0 / frames) / yardstick.Level));
        var stop = new StopRule
        {
            Frames = frames,
            Time = space.Time is null ? null : TimeSpan.FromSeconds(seconds / threads),
        };
        double ebN0Db = Math.Round(
            race.EbN0Db - (rise / race.Slope / (yardstick.Estimator == BlerEstimator.Rare ? 1.1 : 1)),
            2
        );
        BlerPoint point = BlerSimulator.Run(code, ebN0Db, stop, settings, cancellation);
        nominalSpent += seconds;
        if (space.Time is not null && point.Frames > 0)
            speedOverNominal = point.InfoMbps * 1e6 / code.K / threads / nominal;
        return [members[0] with { Bler = point.Frames > 0 ? [point] : [] }, .. members[1..]];
    }

    private Design AtTarget(Design design, OperatingPoint race, double seconds, CancellationToken cancellation)
    {
        TurboCode code = design.Code;
        double target = space.Options.TargetBler;
        Standard baseline = space.Baseline;
        bool hasBaseline = code.K <= LteInterleavers.Sizes[^1] || baseline != Standard.Lte;
        double after = Left - seconds;
        (double, double) start = (yardstick.AtTarget(race, space), race.Slope * Yardstick.Steepening);
        (RequiredSnr? required, IReadOnlyList<BlerEstimate> estimates) = Required(
            code,
            yardstick.Level > 1.5 * target ? start : (race.EbN0Db, race.Slope),
            seconds * (hasBaseline ? 1 - BaselineShare : 1),
            cancellation
        );
        if (required is null)
            return design with { Estimates = estimates };
        var result = new OperatingResult(target, required)
        {
            Link = settings,
            Baseline = baseline,
            BaselineRequired = hasBaseline
                ? Required(StandardCodes.OfLength(baseline, code.K, code.N), null, Left - after, cancellation).Snr
                : null,
            NormalApproximationEbN0Db = NormalApproximation.AppliesTo(settings)
                ? NormalApproximation.RequiredEbN0Db(code.K, code.N, target)
                : null,
        };
        IEnumerable<BlerPoint> further = required.Points.Where(point =>
            design.Bler.All(known => known.EbN0Db != point.EbN0Db)
        );
        return design with { Bler = [.. design.Bler, .. further], Estimates = estimates, AtTarget = result };
    }

    /// <summary>
    /// By counting if the time gives enough errors or the target is shallow, and otherwise by the rare-event estimator.
    /// Without an SNR to start from, counting has to scout for one.
    /// </summary>
    private (RequiredSnr? Snr, IReadOnlyList<BlerEstimate> Estimates) Required(
        TurboCode code,
        (double EbN0Db, double Slope)? start,
        double seconds,
        CancellationToken cancellation
    )
    {
        double target = space.Options.TargetBler;
        double frames = seconds * SimulationCost.FramesPerSecond(code, settings.Decoder) * speedOverNominal;
        double errors = (frames * target / SearchOverhead) - (start is null ? ScoutErrors : 0);
        nominalSpent += seconds;
        if (errors >= FewestErrors || target >= AlwaysCounted || !settings.Decoder.IsVector)
        {
            long wanted = (long)Math.Clamp(errors, FewestErrors, MostErrors);
            SnrSearch.Simulator count = SnrSearch.Counter(code, settings, cancellation);
            if (frames * target < 1 && target < 0.01)
                return (null, []);
            return (
                start is { } near
                    ? SnrSearch.Refine(count, near, target, wanted, cancellation)
                    : SnrSearch.Find(count, code.K, code.Rate, target, wanted, cancellation),
                []
            );
        }

        if (seconds <= 0)
            return (null, []);
        double worth = frames / SimulationCost.FramesForAnError(code.K, target, BlerEstimator.Rare);
        EstimatorBudget budget = space.Time is null
            ? new() { Decodes = SimulationCost.DecodesFor(code.K, target, worth) }
            : new() { Time = TimeSpan.FromSeconds(seconds / threads) };
        EstimatedCurve curve = RareEventEstimator.DownTo(code, target, budget, settings, cancellation);
        return (curve.Required, curve.Points);
    }
}
