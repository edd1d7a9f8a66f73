using MathNet.Numerics.Statistics;

namespace ArpSearch.Benchmarks;

/// <summary>The decoders and channels beside the default ones.</summary>
internal static class DecoderSuites
{
    private static readonly SimulationSettings Full = new() { Decoder = new DecoderSettings { EarlyStop = false } };

    /// <summary>
    /// Speeds at K = 1504 and rate 1/3 with every iteration, on one thread. Each share is the median over seven rounds,
    /// in each of which every path runs once, right after the default.
    /// </summary>
    public static void Paths()
    {
        var code = new TurboCode(LteInterleavers.For(1504), termination: Termination.Lte);
        var sixteenStates = new TurboCode(code.Interleaver, null, ConstituentCode.Parse("23", "35"), Termination.Lte);
        (string Name, TurboCode Code, SimulationSettings Settings)[] paths =
        [
            ("Log-MAP", code, With(DecoderAlgorithm.LogMap)),
            ("16 states", sixteenStates, Full),
            ("Rayleigh", code, Full with { Fading = Fading.Rayleigh }),
            ("64-QAM", code, Full with { Modulation = Modulation.Qam64 }),
            .. VectorWidth.Available.Skip(1).Select(width => ($"{width} bits", code, Full with { Width = width })),
        ];
        foreach ((string name, TurboCode other, SimulationSettings settings) in paths)
        {
            (double Default, double Other)[] rounds =
            [
                .. Enumerable.Range(0, 7).Select(_ => (Speed(code, Full), Speed(other, settings))),
            ];
            double speed = rounds.Select(round => round.Other).Median();
            double share = rounds.Select(round => round.Other / round.Default).Median();
            Console.WriteLine($"{name}: {speed:0.0} Mb/s, {share:0.00} of the default at {VectorWidth.Widest} bits");
        }
    }

    /// <summary>
    /// Both decoders get the same frames, and the ratio of their errors becomes dB by the curve's slope.
    /// </summary>
    public static void LogMapAccuracy()
    {
        (int K, string Rate)[] designs =
        [
            (600, "1/12"),
            (600, "1/6"),
            (600, "1/3"),
            (600, "1/2"),
            (1504, "2/3"),
            (1504, "4/5"),
            (1504, "8/9"),
        ];
        foreach ((int k, string rate) in designs)
        {
            TurboCode code = Reference.Published(k, rate);
            RequiredSnr snr = SnrSearch.Find(code, 0.1, 1000, With(DecoderAlgorithm.LogMap), default);
            long Errors(DecoderAlgorithm algorithm) =>
                BlerSimulator.Run(code, snr.EbN0Db, StopRule.AfterFrames(3000), With(algorithm)).Errors;
            (long vector, long exact) = (Errors(DecoderAlgorithm.LogMap), Errors(DecoderAlgorithm.ExactLogMap));
            Console.WriteLine(
                $"K = {k}, rate {rate}: {vector} errors with the vector Log-MAP, {exact} with the exact one: "
                    + $"{Math.Log((double)vector / exact) / snr.Slope:+0.0000;-0.0000} dB"
            );
        }
    }

    private static SimulationSettings With(DecoderAlgorithm algorithm) =>
        Full with
        {
            Decoder = Full.Decoder with { Algorithm = algorithm },
        };

    private static double Speed(TurboCode code, SimulationSettings settings)
    {
        var stop = new StopRule { Time = TimeSpan.FromSeconds(0.4) };
        return BlerSimulator.Run(code, 1, stop, settings with { Threads = 1 }).InfoMbps;
    }
}
