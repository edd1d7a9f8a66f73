using ArpSearch.Cli.Jobs;
using ArpSearch.Cli.Output;
using ArpSearch.Codes;
using ArpSearch.Decoding;
using ArpSearch.Formats.Options;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace ArpSearch.Cli.Commands;

/// <summary>Times this simulator and AFF3CT in turn, each on one thread with the LTE code, random messages and 16-bit Max-Log-MAP.</summary>
internal static class BenchmarkCommand
{
    // AFF3CT's fastest setting that keeps its error rate.
    private const string PeerSetting =
        "-C TURBO -p 16 -t 1 -i 8 --enc-sub-std LTE --dec-implem FAST --dec-sub-implem VERY_FAST --dec-sub-simd INTER --dec-sub-max MAX "
        + "--dec-sf-type LTE_VEC --src-implem FAST --chn-implem FAST --mdm-implem FAST --mdm-no-sig2 --qnt-implem FAST -e 100000000";

    private static readonly (int K, double EbN0Db)[] Sizes = [(96, 2.5), (1504, 0.8), (6144, 0.6)];

    public static Verb Verb { get; } =
        new(
            "benchmark",
            "Simulation speed on this machine, and its ratio to an AFF3CT binary of yours",
            "benchmark --peer ./aff3ct",
            [
                new("peer", "FILE", "An AFF3CT 3 binary (default: time this tool alone)"),
                new("runs", "N", "Alternating runs of each case; the median counts (default: 5)"),
                new("seconds", "N", "Length of each run (default: 2)"),
            ],
            Run
        );

    private sealed record Row(int K, string Case, double Ebn0, double InfoMbps, double? PeerMbps, double? Ratio);

    private static ExitCode Run(Invocation call)
    {
        int runs = call.Fields.Integer("runs", 1, 99) ?? 5,
            seconds = call.Fields.Integer("seconds", 1, 600) ?? 2;
        List<Row> rows = [];
        foreach ((int k, double ebN0Db) in Sizes.TakeWhile(_ => !call.IsInterrupted))
        {
            var third = new TurboCode(LteInterleavers.For(k), termination: Termination.Lte);
            var half = new TurboCode(
                third.Interleaver,
                PuncturingPattern.Parse("11 / 10 / 01"),
                termination: Termination.Lte
            );
            double operating = Math.Round(
                SnrSearch.Find(third, 1e-3, 50, new SimulationSettings(), call.Cancellation)?.EbN0Db ?? 0,
                2
            );
            Row[] Round()
            {
                double? peerThird = Peer(call, k, ebN0Db, seconds);
                Row full = Ours(third, "rate 1/3, 8 iterations", ebN0Db, false, peerThird),
                    early = Ours(third, "rate 1/3, early stop at BLER 1e-3", operating, true, peerThird);
                return
                [
                    full,
                    early,
                    Ours(
                        half,
                        "rate 1/2, 8 iterations",
                        ebN0Db,
                        false,
                        Peer(call, k, ebN0Db, seconds, "--pct-pattern", "11,10,01")
                    ),
                ];
            }

            call.Say($"Timing K = {k}.");
            rows.AddRange(
                Enumerable
                    .Range(0, runs)
                    .SelectMany(_ => Round())
                    .GroupBy(row => row.Case)
                    .ToList()
                    .Where(_ => !call.IsInterrupted)
                    .Select(same =>
                        same.First() with
                        {
                            InfoMbps = same.Select(row => row.InfoMbps).Median(),
                            PeerMbps = call.Fields.Has("peer") ? same.Select(row => row.PeerMbps).Median() : null,
                            Ratio = call.Fields.Has("peer") ? same.Select(row => row.Ratio).Median() : null,
                        }
                    )
            );
        }

        return call.Print(
            () => new { VectorBits = VectorWidth.Widest, Rows = rows },
            () =>
                TextTable.Of(
                    rows,
                    ("K", row => row.K),
                    ("case", row => row.Case),
                    ("Eb/N0", row => row.Ebn0),
                    ("Mb/s", row => Invariant($"{row.InfoMbps:0}")),
                    ("peer Mb/s", row => Invariant($"{row.PeerMbps:0.0}")),
                    ("ratio", row => Invariant($"{row.Ratio:0.0}"))
                ) + $"Medians of {runs} runs on one thread with {VectorWidth.Widest}-bit vectors."
        );

        Row Ours(TurboCode code, string name, double ebN0Db, bool earlyStop, double? peer)
        {
            var settings = new SimulationSettings
            {
                Threads = 1,
                Decoder = new DecoderSettings { EarlyStop = earlyStop },
            };
            double speed = BlerSimulator
                .Run(code, ebN0Db, new StopRule { Time = TimeSpan.FromSeconds(seconds) }, settings, call.Cancellation)
                .InfoMbps;
            return new Row(code.K, name, ebN0Db, speed, peer, speed / peer);
        }
    }

    /// <summary>The peer's last result line ends "… || throughput | time".</summary>
    private static double? Peer(Invocation call, int k, double ebN0Db, int seconds, params string[] more)
    {
        const string WayOut = "Give --peer the path of an AFF3CT 3 binary with 16-bit precision.";
        if (call.Fields.Text("peer") is not string peer || call.IsInterrupted)
            return null;
        string[] arguments =
        [
            .. Invariant($"{PeerSetting} -K {k} -m {ebN0Db} -M {ebN0Db} --sim-stop-time {seconds}").Split(' '),
            .. more,
        ];
        string? line = ExternalProgram
            .Run(peer, arguments, WayOut, call.Cancellation)
            .Split('\n')
            .LastOrDefault(text => !text.Contains('#') && text.Contains("||", StringComparison.Ordinal));
        return line is not null ? Spelling.Number(line.Split("||")[^1].Split('|')[0])
            : call.IsInterrupted ? null
            : throw new InvalidInputException($"'{peer}' printed no result line. {WayOut}");
    }
}
