using ArpSearch.Workflows.Presenting;
using MathNet.Numerics.Statistics;

namespace ArpSearch.Benchmarks;

internal static class SimulationSuites
{
    private static readonly SimulationSettings Full = new() { Link = new() { EarlyStop = false } };

    /// <summary>Medians of five alternating runs.</summary>
    public static void Scaling()
    {
        static double Speed(int k, int threads) =>
            BlerSimulator
                .Run(
                    new TurboCode(new ArpInterleaver(k, 2029, [0, 1280, 12, 2888])),
                    0.6,
                    new StopRule { Time = TimeSpan.FromSeconds(1.5) },
                    Full with
                    {
                        Threads = threads,
                    }
                )
                .InfoMbps;
        (double One, double Two, double Long)[] runs =
        [
            .. Enumerable.Range(0, 5).Select(_ => (Speed(6000, 1), Speed(6000, 2), Speed(60_000, 1))),
        ];
        Console.WriteLine(
            $"K = 6000: {runs.Select(run => run.One).Median():0} Mb/s; two threads over one: "
                + $"{runs.Select(run => run.Two / run.One).Median():0.00}"
        );
        Console.WriteLine(
            $"Time per bit at K = 60000 over K = 6000: {runs.Select(run => run.One / run.Long).Median():0.00}"
        );
    }

    /// <summary>The same deep frames with the early stop and with every iteration.</summary>
    public static void EarlyStop()
    {
        foreach (LongCount count in LongCount.Read("paired-bler.csv"))
        {
            StopRule stop = StopRule.AfterFrames(count.Frames);
            BlerPoint early = BlerSimulator.Run(count.Code, count.EbN0Db, stop, count.Settings);
            BlerPoint full = BlerSimulator.Run(
                count.Code,
                count.EbN0Db,
                stop,
                count.Settings with
                {
                    Link = count.Settings.Link.WithEveryIteration,
                }
            );
            Console.WriteLine(
                $"{count}: {early.Errors} errors with the early stop and {full.Errors} without, "
                    + $"at {early.InfoMbps / full.InfoMbps:0.0} times the speed"
            );
        }
    }

    public static void PublishedPoints()
    {
        foreach ((TurboCode code, double ebN0Db, long errors, long frames) in Reference.BlerPoints())
        {
            BlerPoint point = BlerSimulator.Run(code, ebN0Db, StopRule.AfterErrors(2000));
            (double low, double high) = ClopperPearson.Interval(errors, frames);
            bool agree = point.BlerInterval.Low <= high && point.BlerInterval.High >= low;
            Console.WriteLine(
                $"K = {code.K}, rate {code.Rate}, {ebN0Db} dB: "
                    + $"{ResultText.Bler(point)} is {point.Bler * frames / errors:0.00} of the reference; "
                    + $"{(agree ? "the intervals meet" : "THEY DISAGREE")}"
            );
        }

        // AFF3CT's reference curve: six iterations, scale 0.75, and decoder 2 unscaled in the last two.
        var settings = new SimulationSettings
        {
            Link = new()
            {
                Iterations = 6,
                Scaling = [.. Enumerable.Range(0, 12).Select(half => half is 9 or 11 ? 1 : 0.75)],
            },
        };
        foreach (
            (double ebN0Db, double published) in ((double, double)[])[(0.5, 2.21e-1), (0.6, 3.84e-2), (0.7, 3.89e-3)]
        )
        {
            BlerPoint point = BlerSimulator.Run(
                new TurboCode(LteInterleavers.For(6144), termination: Termination.Lte),
                ebN0Db,
                StopRule.AfterErrors(1000),
                settings
            );
            Console.WriteLine(
                $"LTE K = 6144, {ebN0Db} dB: {ResultText.Bler(point)} is {point.Bler / published:0.00} of AFF3CT's"
            );
        }
    }
}
