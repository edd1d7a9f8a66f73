using System.Diagnostics;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace ArpSearch.Benchmarks;

/// <summary>The rare-event estimator against counts and bounds.</summary>
internal static class EstimatorSuites
{
    private static readonly long[] Seeds = [1, 2, 3];

    /// <summary>The deepest counts that we have.</summary>
    public static void Deep()
    {
        foreach (LongCount count in LongCount.Read("deep-bler.csv"))
            Console.WriteLine($"{count}: {Ratios(count.Code, count.EbN0Db, count.Settings, count.Bler)}");
    }

    /// <summary>Published counts of an exact MAP decoder.</summary>
    public static void Outside()
    {
        var logMap = new SimulationSettings
        {
            Link = new() { Decoder = DecoderAlgorithm.LogMap, Iterations = 12 },
        };
        foreach (string line in File.ReadLines(Reference.PathOf("outside-bler.csv")).Skip(1))
        {
            double[] cells = [.. line.Split(',').Select(ValueText.Number)];
            var code = new TurboCode(
                new QppInterleaver((int)cells[0], (int)cells[1], (int)cells[2]),
                termination: Termination.Lte
            );
            Console.WriteLine($"K = {code.K}, Log-MAP, {cells[3]} dB: {Ratios(code, cells[3], logMap, cells[4])}");
        }
    }

    /// <summary>How often the interval holds the count, on about a tenth of the default budget.</summary>
    public static void Coverage()
    {
        foreach (string name in (string[])["own-bler.csv", "deep-bler.csv"])
        {
            List<(bool Covers, double Width)> runs = [];
            foreach (LongCount count in LongCount.Read(name))
            {
                BlerEstimate[] estimates = [.. Enumerable.Range(201, 8).Select(seed => Short(count, seed))];
                bool Covers(BlerEstimate run) =>
                    run.BlerInterval.Low <= count.Bler && count.Bler <= run.BlerInterval.High;
                runs.AddRange(estimates.Select(run => (Covers(run), run.BlerInterval.High / run.BlerInterval.Low)));
                double mean = estimates.Average(run => run.Bler) / count.Bler;
                Console.WriteLine(
                    $"{count}: {estimates.Count(Covers)} of {estimates.Length}; mean {mean:0.00} of the count"
                );
            }

            double width = runs.Select(run => run.Width).Median();
            Console.WriteLine(
                $"{name}: {runs.Count(run => run.Covers)} of {runs.Count} cover; median width {width:0.0}"
            );
        }
    }

    /// <summary>Long blocks down to 1e-9 on five seeds, each until its interval is ±20 % or its time is up.</summary>
    public static void Curves()
    {
        (int K, string Rate)[] designs =
        [
            (1504, "2/3"),
            (1504, "4/5"),
            (1504, "8/9"),
            (6144, "4/5"),
            (6000, "1/2"),
            (8000, "1/5"),
        ];
        foreach ((int k, string rate) in designs)
        {
            var budget = new Budget { Time = TimeSpan.FromMinutes(k == 1504 ? 2 : 5), RelativeWidth = 0.4 };
            for (int seed = 1; seed <= 5; seed++)
            {
                var clock = Stopwatch.StartNew();
                EstimatedCurve curve = RareEventEstimator.DownTo(
                    Reference.Published(k, rate),
                    1e-9,
                    budget,
                    new() { Seed = seed }
                );
                string result = curve.Shortfall ?? $"{curve.Required.EbN0Db:0.000} ± {curve.Required.Margin:0.000} dB";
                Console.WriteLine(
                    $"K = {k}, rate {rate}, seed {seed}: 1e-9 at {result}, in {clock.Elapsed.TotalSeconds:0} s"
                );
            }
        }
    }

    /// <summary>The estimate where the union bound is 1e-9.</summary>
    public static void Floor()
    {
        foreach (
            (int k, string rate) in ((int, string)[])
                [(1504, "2/3"), (1504, "4/5"), (1504, "8/9"), (6144, "2/3"), (6144, "4/5")]
        )
        {
            TurboCode code = Reference.Published(k, rate);
            IReadOnlyList<SpectrumLine> spectrum = new DistanceAnalysis(DistanceMethod.DoubleImpulse) { Terms = 3 }
                .Run(code, default)
                .Spectrum;
            double ebN0Db = Math.Round(
                Bisection.FindRoot(snr => Math.Log(UnionBound.Bler(code, spectrum, snr) / 1e-9), 0, 9, 1e-4),
                3
            );
            EstimatedCurve curve = RareEventEstimator.At(code, [ebN0Db], new() { Decodes = 150_000 });
            string result = curve.Shortfall ?? $"{EstimateText.Bler(curve.Points[^1])} {curve.Points[^1].Doubt}";
            Console.WriteLine($"K = {k}, rate {rate}, {ebN0Db} dB: {result}");
        }
    }

    private static BlerEstimate Short(LongCount count, int seed) =>
        RareEventEstimator
            .At(count.Code, [count.EbN0Db], new() { Decodes = 200_000 }, count.Settings with { Seed = seed })
            .Points[^1];

    private static string Ratios(TurboCode code, double ebN0Db, SimulationSettings settings, double bler)
    {
        var budget = new Budget { Time = TimeSpan.FromSeconds(code.K < 6144 ? 30 : 60) };
        string Ratio(long seed)
        {
            EstimatedCurve curve = RareEventEstimator.At(code, [ebN0Db], budget, settings with { Seed = seed });
            return curve.Shortfall ?? $"{curve.Points[^1].Bler / bler:0.00}";
        }

        return $"{string.Join(", ", Seeds.Select(Ratio))} of the count";
    }
}
