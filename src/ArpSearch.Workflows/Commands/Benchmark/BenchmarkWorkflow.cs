using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;
using MathNet.Numerics.Statistics;

namespace ArpSearch.Workflows;

/// <summary>
/// Times this simulator and AFF3CT in turn, each on one thread with a standard's code, random messages and 16-bit
/// Max-Log-MAP.
/// </summary>
public static class BenchmarkWorkflow
{
    private static readonly Dictionary<Standard, (int K, double EbN0Db)[]> Sizes = new()
    {
        [Standard.Lte] = [(96, 2.5), (1504, 0.8), (6144, 0.6)],
        [Standard.DvbRcs] = [(424, 1.3), (1504, 0.8)],
        [Standard.DvbRcs2] = [(304, 1.3), (1504, 0.8)],
    };

    /// <summary>Times every case. When cancelled, it returns the sizes that are done.</summary>
    /// <exception cref="InvalidInputException">The request breaks a rule, or the peer does not run.</exception>
    public static BenchmarkOutcome Run(
        BenchmarkRequest request,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        if (request.Runs < 1 || request.Seconds < 1)
            throw new InvalidInputException("A benchmark needs at least one run of at least one second.");
        if (!Sizes.TryGetValue(request.Standard, out (int K, double EbN0Db)[]? sizes))
        {
            throw new InvalidInputException(
                "The benchmark has no case for that standard. Choose lte, dvb-rcs or dvb-rcs2."
            );
        }

        List<BenchmarkRow> medians = [];
        foreach ((int k, double ebN0Db) in sizes.TakeWhile(_ => !cancellationToken.IsCancellationRequested))
        {
            List<BenchmarkRow> timings = TimeSize(request, k, ebN0Db, progress, cancellationToken);
            if (!cancellationToken.IsCancellationRequested)
                medians.AddRange(timings.GroupBy(row => row.Case).Select(same => Median([.. same])));
        }

        return new BenchmarkOutcome(medians, request.Runs);
    }

    private static List<BenchmarkRow> TimeSize(
        BenchmarkRequest request,
        int k,
        double ebN0Db,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        BenchmarkRow Ours(TurboCode code, string name, double snr, bool earlyStop, double? peer)
        {
            var settings = new SimulationSettings
            {
                Threads = 1,
                Link = new() { EarlyStop = earlyStop },
            };
            var stop = new StopRule { Time = TimeSpan.FromSeconds(request.Seconds) };
            double speed = BlerSimulator.Run(code, snr, stop, settings, cancellation).InfoMbps;
            return new BenchmarkRow(k, name, snr, speed, peer, speed / peer);
        }

        bool isLte = request.Standard == Standard.Lte;
        TurboCode third = isLte
            ? new TurboCode(LteInterleavers.For(k), termination: Termination.Lte)
            : StandardCodes.For(request.Standard, k, new CodeRate(1, 3));
        TurboCode? half = isLte
            ? new TurboCode(third.Interleaver, PuncturingPattern.Parse("11 / 10 / 01"), termination: Termination.Lte)
            : null;
        RequiredSnr? required = SnrSearch.Find(third, 1e-3, 50, new SimulationSettings(), cancellation);
        double operating = Math.Round(required?.EbN0Db ?? 0, 2);

        progress.Status($"Timing K = {k}.");
        List<BenchmarkRow> timings = [];
        for (int run = 0; run < request.Runs; run++)
        {
            double? peerThird = Aff3ctPeer.Speed(request, k, ebN0Db, null, cancellation);
            timings.Add(Ours(third, "rate 1/3, 8 iterations", ebN0Db, earlyStop: false, peerThird));
            timings.Add(Ours(third, "rate 1/3, early stop at BLER 1e-3", operating, earlyStop: true, peerThird));
            if (half is null)
                continue;
            double? peerHalf = Aff3ctPeer.Speed(request, k, ebN0Db, "11,10,01", cancellation);
            timings.Add(Ours(half, "rate 1/2, 8 iterations", ebN0Db, earlyStop: false, peerHalf));
        }

        return timings;
    }

    private static BenchmarkRow Median(BenchmarkRow[] runs)
    {
        bool hasPeer = runs[0].PeerMbps is not null;
        return runs[0] with
        {
            InfoMbps = runs.Select(row => row.InfoMbps).Median(),
            PeerMbps = hasPeer ? runs.Select(row => row.PeerMbps).Median() : null,
            Ratio = hasPeer ? runs.Select(row => row.Ratio).Median() : null,
        };
    }
}
