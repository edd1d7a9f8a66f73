using System.Diagnostics;
using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// The figures that a search reports. A search favours the designs that its noise flattered, so these come from new
/// noise.
/// </summary>
internal sealed class FreshMeasurement
{
    private const double ListShare = 0.08;
    private const double BaselineShare = 0.45;
    private const double ErrorsOfAListedCount = 50;

    // Every winner is measured at these too, so that its whole curve is seen.
    private static readonly double[] UsualBlers = [1e-3, 1e-6, 1e-9];

    private readonly SearchSpace space;
    private readonly NeededSnr[] near;
    private readonly double effort;
    private readonly CancellationToken interruption;
    private readonly SimulationSettings settings;
    private readonly CurveMeasurement measurement;
    private readonly int threads;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double nominalSpent;

    /// <param name="space">The search's options.</param>
    /// <param name="near">What the search takes the winner to need, if it has simulated it.</param>
    /// <param name="effort">Core-seconds: nominal, or under a time budget real ones.</param>
    /// <param name="interruption">The user's. No clock cancels it.</param>
    public FreshMeasurement(SearchSpace space, NeededSnr[] near, double effort, CancellationToken interruption)
    {
        (this.space, this.near, this.effort, this.interruption) = (space, near, effort, interruption);
        settings = space.Settings.Derive(2);
        measurement = new CurveMeasurement(space, settings, interruption);
        threads = Limits.Threads(space.Options.Threads);
    }

    private double Left => effort - (space.Time is null ? nominalSpent : clock.Elapsed.TotalSeconds * threads);

    /// <summary>The rates of a family that are measured. A short block's frames are cheap, so it has more.</summary>
    public static int[] Rates(SearchSpace space) => space.Probes(space.Options.K <= 256 ? 7 : 3);

    /// <summary>Gives every design a counted point at its highest rate, all at one SNR.</summary>
    public List<Design[]> WithCounts(List<Design[]> ranked, CancellationToken deadline) =>
        near.Length == 0
            ? ranked
            : [.. ranked.Select(members => Counted(members, ListShare * effort / ranked.Count, deadline))];

    /// <summary>
    /// The design after a double impulse that no clock cuts short. Against the clock, the check of the finalists may
    /// have had no time for it.
    /// </summary>
    public Design[] WithDistances(Design[] members)
    {
        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Threads = threads,
            Effort = ImpulseSearch.EffortPerSecond / 2 / members.Length,
            ScreenNodes = ExactEnumeration.NodesPerSecond / 20 / members.Length,
            ProofNodes = ExactEnumeration.NodesPerSecond / 10 / members.Length,
        };
        Design Checked(Design member) =>
            space.Time is null || member.Distance!.IsExact
                ? member
                : member with
                {
                    Distance = member.Distance.Tightened(analysis.Run(member.Code, interruption)),
                };
        return [.. members.Select(Checked)];
    }

    /// <summary>The winner with its curve beside the baseline's.</summary>
    public Design[] WithCurves(Design[] winner, CancellationToken deadline)
    {
        Design[] members = [.. winner];
        int[] rates = Rates(space);
        foreach ((int done, int rate) in rates.Index())
            members[rate] = WithCurve(members[rate], Math.Max(0, Left) / (rates.Length - done), deadline);
        return members;
    }

    private Design[] Counted(Design[] members, double seconds, CancellationToken deadline)
    {
        TurboCode code = members[0].Code;
        double nominal = SimulationCost.FramesPerSecond(code, settings.Link);
        long frames = Math.Max(32, (long)(ListShare * effort / space.Options.Top / space.Costs.Frame(0)));

        // Where the highest target is too low to count, the point moves up the curve.
        double level = Math.Max(space.Targets.Max(), Math.Min(0.1, ErrorsOfAListedCount / frames));
        double ebN0Db = Math.Round(
            Math.Min(space.Waterfalls[0].EbN0Db(near[0].Position, level), SimulationSettings.HighestSnrDb),
            2
        );
        var stop = new StopRule
        {
            Frames = frames,
            Time = space.Time is null ? null : TimeSpan.FromSeconds(seconds / threads),
        };
        BlerPoint point = BlerSimulator.Extend(code, ebN0Db, stop, settings, default, deadline);
        nominalSpent += seconds;
        if (space.Time is not null && point.Frames > 0)
            measurement.Speed = point.InfoMbps * 1e6 / code.K / threads / nominal;
        return [members[0] with { Bler = point.Frames > 0 ? [point] : [] }, .. members[1..]];
    }

    private Design WithCurve(Design design, double seconds, CancellationToken deadline)
    {
        TurboCode code = design.Code;
        Standard baseline = space.Baseline;
        bool hasBaseline = code.K <= LteInterleavers.Sizes[^1] || baseline != Standard.Lte;
        double[] blers = [.. space.Targets.Union(UsualBlers)];
        (Dictionary<double, RequiredSnr> own, IReadOnlyList<BlerEstimate> estimates) = measurement.Run(
            code,
            blers,
            seconds * (hasBaseline ? 1 - BaselineShare : 1),
            deadline
        );
        nominalSpent += seconds;
        if (!own.ContainsKey(blers[0]))
            return design with { Estimates = estimates };

        blers = [.. blers.Where(own.ContainsKey)];
        Dictionary<double, RequiredSnr> theirs = hasBaseline
            ? measurement
                .Run(StandardCodes.OfLength(baseline, code.K, code.N), blers, seconds * BaselineShare, deadline)
                .Snrs
            : [];
        OperatingResult At(double bler) =>
            new(bler, own[bler])
            {
                Link = settings.Link,
                Baseline = baseline,
                BaselineRequired = theirs.GetValueOrDefault(bler),
                NormalApproximationEbN0Db = settings.Link.IsBinaryAwgn
                    ? NormalApproximation.RequiredEbN0Db(code.K, code.N, bler)
                    : null,
            };
        IEnumerable<BlerPoint> counts = design.Bler.Concat(own.Values.SelectMany(snr => snr.Points));
        return design with
        {
            Bler = [.. counts.DistinctBy(point => point.EbN0Db)],
            Estimates = estimates,
            Curve = [.. blers.Select(At)],
        };
    }
}
