using MathNet.Numerics.Statistics;

namespace ArpSearch.Benchmarks;

/// <summary>Which cheap figures rank designs as their BLER near 1e-6 does.</summary>
internal static class PredictorSuite
{
    private const int Designs = 96;
    private const int Decodes = 50_000;
    private const int RepairWork = 5000;

    private static readonly string[] Names =
    [
        "distance",
        "span",
        "girth",
        "union sum",
        "union sum by input weight",
        "short cycles",
        "coupling by events",
        "the search's product",
        "BLER near 1e-3",
    ];

    public static void Run()
    {
        Job(48, "11111111 / 10001000", [4.7, 6.4]);
        Job(100, "1111 / 1111,1111", [1.95, 3.4]);
        Job(400, "11101110 / 10110011", [2.0, 2.7]);
    }

    private static void Job(int k, string masks, double[] ebN0Db)
    {
        var pattern = PuncturingPattern.Parse(masks);
        var constituent = ConstituentCode.Parse("13", pattern.Parity.Count == 2 ? ["15", "17"] : ["15"]);
        var options = new SearchOptions(k, [pattern.Rate])
        {
            Masks = [pattern],
            Constituent = constituent,
            Objective = new() { TargetBler = 1e-6 },
        };
        var space = new SearchSpace(options);
        double[][] measured = Workers.Map([.. Enumerable.Range(1, Designs)], 0, seed =>
            Figures(space, Draw(space, seed, seed % 2 * RepairWork), ebN0Db, seed)
        );
        double[][] rows = [.. measured.Where(row => row.Length > 0)];
        Console.WriteLine($"K = {k}, rate {pattern.Rate}: rank correlations over {rows.Length} designs");
        foreach ((int column, string name) in Names.Index())
        {
            double correlation = Correlation.Spearman(rows.Select(row => row[column]), rows.Select(row => row[^1]));
            Console.WriteLine($"  {name}: {correlation:0.00}");
        }
    }

    /// <summary>
    /// A third each are only built, descended by distance and descended by events.
    /// </summary>
    public static TurboCode Draw(SearchSpace space, int seed, int repairWork)
    {
        var random = new RandomStream((ulong)seed);
        var predictor = new FailurePredictor(space);
        MaskSet masks = space.Masks[0];
        int q = random.Pick([.. space.AllLayers(space.MaskPeriod).Where(layers => layers <= 25)]);
        var rule = ConnectionRule.Of(Connections.Punctured, masks);
        var targets = new SpanAndGirth(
            (int)(InterleaverSpan.UpperBound(space.Length) * double.Lerp(0.4, 0.8, random.NextDouble())),
            4
        );
        var construction = new LayeredConstruction(space.Length, q, rule, new(), random);
        Coupling coupling = predictor.Convergence(masks, byEvents: seed % 3 == 2).Coupling;
        (ArpDraft draft, SpanAndGirth kept) =
            seed % 3 == 0
                ? construction.BuildOrRelax(targets, default, default)
                : construction.BuildUncoupled(coupling, 3, targets, default, default);
        var repair = new LayerRepair(space, new(0, [masks], q, rule), new(draft.P, draft.Shifts, kept), new(), random);
        Walker walker = repair.Lower(predictor, repairWork, default);
        return space.Codes([masks], new ArpInterleaver(space.Length, walker.P, walker.S))[0];
    }

    /// <summary>The named figures, and last the deep BLER. None if the estimator did not reach it.</summary>
    private static double[] Figures(SearchSpace space, TurboCode code, double[] ebN0Db, int seed)
    {
        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Terms = 5,
            Threads = 1,
            Effort = ImpulseSearch.EffortPerSecond / 20,
        };
        DistanceEstimate distance = analysis.Run(code, out List<int[]> words, default);
        var ladder = new SnrLadder(code, new() { Threads = 1, Seed = seed }, new() { Decodes = Decodes })
        {
            Stops = ebN0Db,
            Words = new KnownWords(code, words),
        };
        IReadOnlyList<BlerEstimate> points = ladder.Run(default).Points;
        if (points.Count < 2)
            return [];

        var interleaver = (ArpInterleaver)code.Interleaver;
        double esN0 = code.Rate.Value * Math.Pow(10, ebN0Db[1] / 10);
        double Union(double growth) =>
            words.Sum(word => Math.Exp((growth * word.Length) - (esN0 * code.WeightOf(word)))) / interleaver.Q;
        var predictor = new FailurePredictor(space);
        (Coupling byEvents, double power) = predictor.Convergence(space.Masks[0], byEvents: true);
        double Sum(Coupling coupling) => coupling.Sum(ArpDraft.Of(interleaver)) / interleaver.Q;
        double weighted = Union(FailurePredictor.GrowthForEachOne);
        return
        [
            distance.Upper,
            interleaver.Span(),
            interleaver.CorrelationGirth(),
            Union(0),
            weighted,
            Sum(Coupling.ByDistance(code.K)),
            Sum(byEvents),
            weighted * Math.Pow(Sum(byEvents), power),
            points[0].Bler,
            points[1].Bler,
        ];
    }
}
