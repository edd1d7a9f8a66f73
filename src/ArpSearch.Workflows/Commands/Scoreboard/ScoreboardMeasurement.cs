using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Measures every code with the same effort. All is stored, so a second time nothing is computed.</summary>
internal sealed class ScoreboardMeasurement(
    Database database,
    Budget budget,
    SimulationSettings settings,
    CancellationToken cancellation
)
{
    private const double CountedBler = DistanceComparison.Bler;
    private const int BudgetBits = 40;

    private static readonly double[] EstimatedBlers = [1e-6, 1e-9];

    /// <summary>The strongest analysis that is affordable at every size, with the same effort for every code.</summary>
    public Design Audit(TurboCode code)
    {
        DistanceStore audits = DistanceStore.Audits(database);
        DistanceEstimate? known = DistanceStore.Tightest(database).Get(code.Id);
        DistanceEstimate? distance = audits.Get(code.Id);
        if (distance is null || known?.Upper < distance.Upper)
        {
            long pairs = 1L + ((long)code.SymmetryPeriod * code.K * code.K / 2);
            int[]? witness = known?.Witness.Select(index => code.MessagePositions[index]).ToArray();
            var analysis = new DistanceAnalysis(DistanceMethod.Combined)
            {
                Threads = settings.Threads,
                Effort = Math.Clamp(pairs, ImpulseSearch.DefaultEffort / 4, ImpulseSearch.DefaultEffort),
                ProofNodes = ExactEnumeration.NodesPerSecond * (code.K <= 1600 ? 10 : 1),
                KnownWords = witness is null ? [] : [witness],
            };
            distance = analysis.Run(code, cancellation);
            cancellation.ThrowIfCancellationRequested();
            new DesignStore(database).Save(new Design(code) { Distance = distance });
            audits.Tighten(code.Id, distance);
        }

        return new Design(code) { Distance = distance with { Lower = Math.Max(distance.Lower, known?.Lower ?? 0) } };
    }

    public Gain? CountedGain(TurboCode ours, TurboCode published) =>
        Counted(published) is RequiredSnr theirs ? Gain.Of(Counted(ours), theirs) : null;

    /// <summary>The counted gains, and then the estimated ones. The codes must have been audited.</summary>
    public GainAtBler[] Gains(IEnumerable<(TurboCode Ours, TurboCode Published)> pairs)
    {
        List<Gain?> counted = [];
        List<(List<BlerEstimate> Ours, List<BlerEstimate> Published)> curves = [];
        foreach ((TurboCode ours, TurboCode published) in pairs)
        {
            counted.Add(CountedGain(ours, published));
            curves.Add((Estimated(ours), Estimated(published)));
        }

        GainAtBler At(double bler)
        {
            IEnumerable<Gain?> gains = curves.Select(pair =>
                Gain.Of(EstimatedCurve.Crossing(pair.Ours, bler), EstimatedCurve.Crossing(pair.Published, bler))
            );
            return new GainAtBler(bler, BlerEstimator.Rare, [.. gains]);
        }

        return [new GainAtBler(CountedBler, BlerEstimator.Count, counted), .. EstimatedBlers.Select(At)];
    }

    /// <summary>
    /// A fixed seed and fixed stops make the same points each time, which the database then already holds.
    /// </summary>
    private RequiredSnr? Counted(TurboCode code)
    {
        var store = new BlerStore(database);
        BlerPoint Simulate(double ebN0Db, StopRule stop)
        {
            List<BlerPoint> streams = store.Streams(code, ebN0Db, settings.Link);
            ErrorCounts earlier = streams.Find(stream => stream.Seed == settings.Seed)?.Counts ?? default;
            BlerPoint point = BlerSimulator.Extend(code, ebN0Db, stop, settings, earlier, cancellation, soFar =>
                store.Save(code, soFar)
            );
            store.Save(code, point);
            return point;
        }

        int errors = Math.Clamp(250_000 / code.K, 60, 4000);
        RequiredSnr? found = SnrSearch.Find(Simulate, code.K, code.Rate, CountedBler, errors, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return found;
    }

    /// <summary>The budget is part of the seed, so that the stored steps of one seed are those of one run.</summary>
    private List<BlerEstimate> Estimated(TurboCode code)
    {
        long seed = ((settings.Seed - 1) << BudgetBits) + budget.DecodesFor(code.K)!.Value;
        List<BlerEstimate> stored = new EstimateStore(database)
            .Unpooled(code, settings.Link)
            .FindAll(step => step.Seed == seed);
        if (stored.Count > 0)
            return stored;

        SimulationSettings ofTheRun = settings with { Seed = seed };
        EstimatedCurve curve = RareEventEstimator.DownTo(code, EstimatedBlers[^1], budget, ofTheRun, cancellation);
        cancellation.ThrowIfCancellationRequested();
        new DesignStore(database).Save(new Design(code) { Estimates = curve.Points });
        return [.. curve.Points];
    }
}
