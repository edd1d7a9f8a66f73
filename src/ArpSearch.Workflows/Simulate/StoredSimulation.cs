using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Formatting;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>Simulates points of one code, adding to what the database holds of them.</summary>
internal sealed class StoredSimulation(
    SimulateRequest request,
    Database database,
    IProgress<Notice>? progress,
    CancellationToken cancellation
)
{
    private readonly TurboCode code = request.Code;
    private readonly SortedDictionary<double, BlerPoint> counted = [];

    /// <summary>All that it has counted, by rising SNR.</summary>
    public IReadOnlyList<BlerPoint> Points => [.. counted.Values];

    /// <summary>Extends one seed's stream, and returns the sum over all seeds.</summary>
    public BlerPoint Run(double ebN0Db, StopRule stop)
    {
        List<BlerPoint> streams = new BlerStore(database).Streams(code, ebN0Db, request.Settings);
        long seed = Seed(streams);
        ErrorCounts earlier = streams.Find(stream => stream.Settings.Seed == seed)?.Counts ?? default;
        SimulationSettings settings = request.Settings with { Seed = seed };
        BlerPoint point = BlerSimulator.Extend(code, ebN0Db, stop, settings, earlier, cancellation);
        new DesignStore(database).Save(new Design(code) { Bler = [point] });

        BlerPoint sum = BlerPoint.Sum([point, .. streams.Where(stream => stream.Settings.Seed != seed)]);
        if (sum.Frames == 0)
            return sum;
        counted[ebN0Db] = sum;
        Report(ebN0Db, sum, streams.Sum(stream => stream.Frames));
        return sum;
    }

    private long Seed(List<BlerPoint> streams)
    {
        long seed = request.Settings.Seed;
        while (!request.KeepSeed && streams.Exists(stream => stream.Settings.Seed == seed))
            seed++;
        return seed;
    }

    private void Report(double ebN0Db, BlerPoint sum, long storedFrames)
    {
        string counts = $"{sum.Errors} errors in {sum.Frames} frames";
        string stored = storedFrames > 0 ? $", {storedFrames} of them stored before" : "";
        string point = Invariant($"{code.Id} at Eb/N0 {ebN0Db:0.00#} dB");
        point += request.EsN0Db.Count > 0 ? Invariant($" (Es/N0 {sum.EsN0Db:0.00#} dB)") : "";
        progress.Status($"{point}: BLER {ResultText.Bler(sum)}, {counts}{stored}");
    }
}
