using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Search;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Measuring;

/// <summary>A quick look at a distance never hides a proof that the database has.</summary>
internal static class KnownDistance
{
    /// <summary>Spends a few core-seconds on so many lines of the spectrum, and stores them.</summary>
    public static DistanceEstimate Of(
        TurboCode code,
        int terms,
        int threads,
        Recorder recorder,
        CancellationToken cancellation
    )
    {
        var analysis = new DistanceAnalysis(DistanceMethod.DoubleImpulse)
        {
            Threads = threads,
            Terms = terms,
            Effort = ImpulseSearch.DefaultEffort / 2,
            ProofNodes = ExactEnumeration.NodesPerSecond,
        };
        DistanceEstimate distance = WithStored(code, analysis.Run(code, cancellation), recorder);
        recorder.Save(new Design(code) { Distance = distance });
        return distance;
    }

    public static DistanceEstimate WithStored(TurboCode code, DistanceEstimate distance, Recorder recorder) =>
        recorder.Read(database => DistanceStore.Tightest(database).Get(code.Id))?.Tightened(distance) ?? distance;
}
