using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace ArpSearch.Benchmarks;

/// <summary>The catalogue of traps against counted failures, and its quick figure against the estimator.</summary>
internal static class TrapSuites
{
    private const string Masks = "0111111111111101 / 1100000000000010";
    private const int Errors = 60;
    private const int Interleavers = 30;

    /// <summary>Floors that are high enough to count. Neither the catalogue nor the estimator sees those frames.</summary>
    public static void Counts()
    {
        (string Name, TurboCode Code, double EbN0Db)[] cases =
        [
            ("DVB-RCS", StandardCodes.For(Standard.DvbRcs, 1504, CodeRate.Parse("2/3")), 2.8),
            ("LTE with fillers", LteCode.For(2020, 2694), 3.5),
            ("ARP", Draw(Space(3008), 1, 0), 3.5),
            ("ARP", Reference.Published(6144, "4/5"), 3.15),
        ];
        foreach ((string name, TurboCode code, double ebN0Db) in cases)
        {
            (long frames, List<(int Wrong, bool IsExplained)> failures) = Count(code, ebN0Db);
            (double low, double high) = ClopperPearson.Interval(failures.Count, frames);
            bool[] few =
            [
                .. failures
                    .Where(failure => failure.Wrong <= FailureAnalysis.FewBits)
                    .Select(failure => failure.IsExplained),
            ];
            Console.WriteLine(
                $"{name}, K = {code.K}, rate {code.Rate}, {ebN0Db} dB: {failures.Count} errors in {frames} frames, "
                    + $"[{low:0.0e0}, {high:0.0e0}]; the catalogue explains {few.Count(each => each)} of {few.Length} with few bits"
            );
            for (int seed = 1; seed <= 5; seed++)
            {
                var budget = new Budget { Decodes = 300_000 };
                BlerEstimate point = RareEventEstimator.At(code, [ebN0Db], budget, new() { Seed = seed }).Points[^1];
                (double from, double to) = point.BlerInterval;
                Console.WriteLine(
                    $"  {point.Bler:0.0e0} [{from:0.0e0}, {to:0.0e0}] {(from <= high && low <= to ? "overlaps" : "misses")}"
                );
            }
        }
    }

    /// <summary>Interleavers of equal masks and distance, ranked by quick figures and by their Eb/N0 for 1e-8.</summary>
    public static void Figure()
    {
        Rank(1504, 4.6, 700_000);
        Rank(6144, 4.1, 300_000);
    }

    private static SearchSpace Space(int k)
    {
        var masks = PuncturingPattern.Parse(Masks);
        return new(
            new SearchOptions(k, [masks.Rate])
            {
                Masks = [masks],
                Q = 16,
                Objective = new() { TargetBler = [1e-8], Kind = SearchObjective.Distance },
            }
        );
    }

    /// <summary>Only constructed, and then repaired for distance alone.</summary>
    private static TurboCode Draw(SearchSpace space, int seed, double repairSeconds)
    {
        var random = new RandomStream((ulong)seed);
        var rule = ConnectionRule.Of(Connections.Punctured, space.Masks[0]);
        var construction = new LayeredConstruction(space.Length, 16, rule, new(), random);
        (ArpDraft draft, SpanAndGirth kept) = construction.BuildOrRelax(
            SpanAndGirth.For(space.Length),
            default,
            default
        );
        var candidate = new Candidate(space.Masks, draft.P, draft.Shifts, rule) { Kept = kept };
        var repair = new LayerRepair(space, candidate, space.Floors(space.Masks, []), new(), random);
        return repair.LowerWords(repairSeconds, forDistance: true, default).Codes(space)[0];
    }

    private static (long Frames, List<(int, bool)> Failures) Count(TurboCode code, double ebN0Db)
    {
        const int Groups = 2000;
        var settings = new SimulationSettings();
        var catalogue = new TrapCatalogue(
            code,
            settings,
            KnownWords.Find(code, 0, default),
            ebN0Db,
            TrapCatalogue.FullEffort(code),
            default
        );
        var sampler = new TrapSampler(code, catalogue.At(ebN0Db));
        var workers = new ParticleWorkers(code, settings, default);
        List<(int, bool)> failures = [];
        for (int first = 0; failures.Count < Errors; first += Groups)
        {
            workers.Run([.. Enumerable.Range(first, Groups).Chunk(50)], ebN0Db, (decoder, numbers) =>
            {
                Particles group = workers.NewGroup();
                foreach (int number in numbers)
                {
                    decoder.Draw(group, RandomStream.Derive(77, number));
                    foreach (Failure failure in decoder.Failures(group))
                    {
                        lock (failures)
                            failures.Add((failure.Wrong.Length, sampler.Match(failure).Trap is not null));
                    }
                }
            });
        }

        return (workers.Decodes, failures);
    }

    private static void Rank(int k, double ebN0Db, long decodes)
    {
        SearchSpace space = Space(k);
        List<(TurboCode Code, KnownWords Words)> drawn = [];
        (TurboCode Code, KnownWords Words)[] Commonest() =>
            [.. drawn.GroupBy(each => each.Words.All[0].Weight).MaxBy(same => same.Count())?.Take(Interleavers) ?? []];
        while (Commonest().Length < Interleavers)
        {
            drawn.AddRange(Workers.Map([.. Enumerable.Range(drawn.Count + 1, 10)], 0, seed =>
                {
                    TurboCode code = Draw(space, seed, repairSeconds: 0.4);
                    return (code, KnownWords.Find(code, 1, default));
                }));
        }

        List<(double Figure, double Seconds, double Union, double EbN0Db, double Margin)> rows = [];
        foreach ((TurboCode code, KnownWords words) in Commonest())
        {
            var clock = Stopwatch.StartNew();
            double figure = FloorFigure.Of(
                code,
                ebN0Db,
                new() { Seed = 77 },
                new KnownWords(code, []),
                FloorFigure.UsualSeconds,
                default
            );
            double seconds = clock.Elapsed.TotalSeconds;
            var ladder = new SnrLadder(code, new(), new() { Decodes = decodes }) { Target = 1e-8, Words = words };
            RequiredSnr needed = ladder.Run(default).Required;
            rows.Add((figure, seconds, KnownFloor.Bler(code, words, ebN0Db, new()), needed.EbN0Db, needed.Margin));
            Console.WriteLine(
                $"  figure {figure:0.0e0} in {seconds:0.00} s, union sum {rows[^1].Union:0.0e0}, {needed.EbN0Db:0.000} ± {needed.Margin:0.000} dB"
            );
        }

        double Spearman(IEnumerable<double> values) => Correlation.Spearman(values, rows.Select(row => row.EbN0Db));
        Console.WriteLine(
            $"K = {k}: {rows.Count} of {drawn.Count} have distance at most {Commonest()[0].Words.All[0].Weight}, and need "
                + $"{rows.Min(row => row.EbN0Db):0.00} to {rows.Max(row => row.EbN0Db):0.00} dB. Rank correlation: the figure "
                + $"{Spearman(rows.Select(row => row.Figure)):0.00}, in at most {rows.Max(row => row.Seconds):0.00} s; "
                + $"the union sum {Spearman(rows.Select(row => row.Union)):0.00}"
        );
    }
}
