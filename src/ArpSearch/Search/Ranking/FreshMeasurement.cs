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
    private const double ListShare = 0.15;
    private const double BaselineShare = 0.4;

    private readonly SearchSpace space;
    private readonly Yardstick? yardstick;
    private readonly double effort;
    private readonly CancellationToken interruption;
    private readonly SimulationSettings settings;
    private readonly TargetMeasurement measurement;
    private readonly int threads;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double nominalSpent;

    /// <param name="space">The search's options.</param>
    /// <param name="yardstick">The final race's, if there was time for one.</param>
    /// <param name="effort">Core-seconds: nominal, or under a time budget real ones.</param>
    /// <param name="interruption">The user's. No clock cancels it.</param>
    public FreshMeasurement(SearchSpace space, Yardstick? yardstick, double effort, CancellationToken interruption)
    {
        (this.space, this.yardstick, this.effort, this.interruption) = (space, yardstick, effort, interruption);
        settings = space.Settings.Derive(2);
        measurement = new TargetMeasurement(space, settings, interruption);
        threads = Limits.Threads(space.Options.Threads);
    }

    private double Left => effort - (space.Time is null ? nominalSpent : clock.Elapsed.TotalSeconds * threads);

    /// <summary>Gives every design a counted point at its highest rate, all at one SNR.</summary>
    public Design[][] WithCounts(Design[][] ranked, CancellationToken deadline) =>
        yardstick is null
            ? ranked
            : [.. ranked.Select(members => Counted(members, yardstick, ListShare * effort / ranked.Length, deadline))];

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

    /// <summary>The winner with its Eb/N0 at the target beside the baseline's, at each rate that was raced.</summary>
    public Design[] AtTarget(Design[] winner, CancellationToken deadline)
    {
        Design[] members = [.. winner];
        int[] rates = Yardstick.Probes(members.Length, members[0].Code.K);
        foreach ((int done, int rate) in rates.Index())
            members[rate] = AtTarget(members[rate], Start(done), Left / (rates.Length - done), deadline);
        return members;
    }

    private (double EbN0Db, double Slope)? Start(int point)
    {
        if (yardstick?.Points[point] is not OperatingPoint race)
            return null;
        return yardstick.Level > 1.5 * space.Options.Objective.TargetBler
            ? (yardstick.AtTarget(race, space), race.Slope * Yardstick.Steepening)
            : (race.EbN0Db, race.Slope);
    }

    private Design[] Counted(Design[] members, Yardstick raced, double seconds, CancellationToken deadline)
    {
        TurboCode code = members[0].Code;
        double nominal = SimulationCost.FramesPerSecond(code, settings.Link);
        long frames = Math.Max(32, (long)(seconds * nominal));

        // Where the race's BLER is too low to count, the point moves up the curve.
        OperatingPoint race = raced.Points[0];
        double rise = Math.Max(0, Math.Log(Math.Min(0.1, 20.0 / frames) / raced.Level));
        var stop = new StopRule
        {
            Frames = frames,
            Time = space.Time is null ? null : TimeSpan.FromSeconds(seconds / threads),
        };
        double ebN0Db = Math.Round(
            race.EbN0Db - (rise / race.Slope / (raced.Estimator == BlerEstimator.Rare ? 1.1 : 1)),
            2
        );
        BlerPoint point = BlerSimulator.Extend(code, ebN0Db, stop, settings, default, deadline);
        nominalSpent += seconds;
        if (space.Time is not null && point.Frames > 0)
            measurement.Speed = point.InfoMbps * 1e6 / code.K / threads / nominal;
        return [members[0] with { Bler = point.Frames > 0 ? [point] : [] }, .. members[1..]];
    }

    private Design AtTarget(Design design, (double, double)? start, double seconds, CancellationToken deadline)
    {
        TurboCode code = design.Code;
        double target = space.Options.Objective.TargetBler;
        Standard baseline = space.Baseline;
        bool hasBaseline = code.K <= LteInterleavers.Sizes[^1] || baseline != Standard.Lte;
        double after = Left - seconds;
        (RequiredSnr? Snr, IReadOnlyList<BlerEstimate> Estimates) Measure(
            TurboCode each,
            (double, double)? near,
            double share
        )
        {
            nominalSpent += share;
            return measurement.Run(each, near, share, deadline);
        }

        (RequiredSnr? required, IReadOnlyList<BlerEstimate> estimates) = Measure(
            code,
            start,
            seconds * (hasBaseline ? 1 - BaselineShare : 1)
        );
        if (required is null)
            return design with { Estimates = estimates };

        var result = new OperatingResult(target, required)
        {
            Link = settings.Link,
            Baseline = baseline,
            BaselineRequired = hasBaseline
                ? Measure(StandardCodes.OfLength(baseline, code.K, code.N), null, Left - after).Snr
                : null,
            NormalApproximationEbN0Db = settings.Link.IsBinaryAwgn
                ? NormalApproximation.RequiredEbN0Db(code.K, code.N, target)
                : null,
        };
        IEnumerable<BlerPoint> further = required.Points.Where(point =>
            design.Bler.All(known => known.EbN0Db != point.EbN0Db)
        );
        return design with { Bler = [.. design.Bler, .. further], Estimates = estimates, AtTarget = result };
    }
}
