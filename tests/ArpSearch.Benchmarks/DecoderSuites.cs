using MathNet.Numerics.Statistics;

namespace ArpSearch.Benchmarks;

/// <summary>The decoders and channels beside the default ones.</summary>
internal static class DecoderSuites
{
    private static readonly SimulationSettings Full = new() { Link = new() { EarlyStop = false } };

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
            ("Rayleigh", code, Full with { Link = Full.Link with { Channel = ChannelModel.Rayleigh } }),
            ("Rayleigh at 60 dB", code, Full with { Link = Full.Link with { Channel = ChannelModel.Rayleigh } }),
            ("64-QAM", code, Full with { Link = Full.Link with { Modulation = Modulation.Qam64 } }),
            .. VectorWidth.Available.Skip(1).Select(width => ($"{width} bits", code, Full with { Width = width })),
        ];
        foreach ((string name, TurboCode other, SimulationSettings settings) in paths)
        {
            (double Default, double Other)[] rounds =
            [
                .. Enumerable
                    .Range(0, 7)
                    .Select(_ =>
                        (
                            Speed(code, 1, Full),
                            Speed(other, name.EndsWith("dB", StringComparison.Ordinal) ? 60 : 1, settings)
                        )
                    ),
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

    /// <summary>
    /// The default decoder and floating point get the same frames, on every link. In the waterfall the ratio of their
    /// errors becomes dB by the curve's slope. Far below it, any error of the first is looked for in the second.
    /// </summary>
    public static void Accuracy()
    {
        (TurboCode Code, double Bler, long Frames)[] cases =
        [
            (LteCode.For(40, 200, LteCode.Extended), 0.05, 40_000),
            (LteCode.For(40, 45), 1e-3, 200_000),
            (Reference.Published(96, "8/9"), 1e-2, 30_000),
            (Reference.Published(600, "1/2"), 0.1, 1500),
            (Reference.Published(1504, "8/9"), 0.1, 1000),
            (LteCode.For(6144, 5 * 6144, LteCode.Extended), 0.3, 160),
            (LteCode.For(6144, 6912), 0.3, 224),
        ];
        foreach ((TurboCode code, double bler, long frames) in cases)
        {
            foreach (ChannelModel channel in Enum.GetValues<ChannelModel>())
            {
                foreach (Modulation modulation in Enum.GetValues<Modulation>())
                {
                    CompareWithFloatingPoint(
                        code,
                        new Link { Modulation = modulation, Channel = channel },
                        bler,
                        frames
                    );
                }
            }
        }
    }

    private static void CompareWithFloatingPoint(TurboCode code, Link link, double bler, long frames)
    {
        long Errors(double ebN0Db, long count, DecoderAlgorithm decoder) =>
            BlerSimulator
                .Run(code, ebN0Db, StopRule.AfterFrames(count), new() { Link = link with { Decoder = decoder } })
                .Errors;

        string name = $"K = {code.K}, rate {code.Rate}, {link.Modulation}, {link.Channel}";
        if (SnrSearch.Find(code, bler, 200, new() { Link = link }, default) is not RequiredSnr snr)
        {
            Console.WriteLine(
                $"{name}: BLER {bler} is not reached; floating point has {Errors(60, 100, DecoderAlgorithm.MaxLogMap)} errors in 100 frames at 60 dB"
            );
            return;
        }

        (long vector, long plain) = (
            Errors(snr.EbN0Db, frames, default),
            Errors(snr.EbN0Db, frames, DecoderAlgorithm.MaxLogMap)
        );
        IEnumerable<string> floors =
            from ebN0Db in (double[])[30, 40, 60]
            let count = Math.Min(50_000, 10_000_000 / code.K)
            let errors = Errors(ebN0Db, count, default)
            select errors == 0 ? "0" : $"{errors} against {Errors(ebN0Db, count, DecoderAlgorithm.MaxLogMap)}";
        Console.WriteLine(
            $"{name}: {vector} errors against {plain} at {snr.EbN0Db:0.00} dB, "
                + $"{Math.Round(Math.Log((double)vector / plain) / snr.Slope, 3) + 0.0:+0.000;-0.000} dB; at 30, 40 and 60 dB: {string.Join(", ", floors)}"
        );
    }

    private static SimulationSettings With(DecoderAlgorithm algorithm) =>
        Full with
        {
            Link = Full.Link with { Decoder = algorithm },
        };

    private static double Speed(TurboCode code, double ebN0Db, SimulationSettings settings)
    {
        var stop = new StopRule { Time = TimeSpan.FromSeconds(0.4) };
        return BlerSimulator.Run(code, ebN0Db, stop, settings with { Threads = 1 }).InfoMbps;
    }
}
