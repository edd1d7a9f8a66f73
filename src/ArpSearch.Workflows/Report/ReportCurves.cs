using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Formatting;
using ArpSearch.Workflows.Reports;

namespace ArpSearch.Workflows;

/// <summary>Chooses and completes the waterfalls of a report.</summary>
/// <param name="time">The time for tracing one curve; null to simulate nothing.</param>
/// <param name="threads">Worker threads.</param>
/// <param name="cancellation">Ends the tracing.</param>
internal sealed class ReportCurves(TimeSpan? time, int threads, CancellationToken cancellation)
{
    private const int MostDesigns = 3;
    private const double LowestBler = 1e-5;

    private readonly SimulationSettings settings = new() { Threads = threads };

    /// <summary>
    /// The stored points under the default conditions for the first few designs, and a traced curve for the best and
    /// for LTE.
    /// </summary>
    public IEnumerable<Curve> Of(Design[] designs)
    {
        foreach ((int rank, Design design) in designs.Take(MostDesigns).Index())
        {
            if (OfDesign(design, isBest: rank == 0) is Curve curve)
                yield return curve;
        }

        TurboCode best = designs[0].Code;
        if (best.K <= LteInterleavers.Sizes[^1] && Trace(LteCode.For(best.K, best.N)) is [_, ..] baseline)
            yield return new Curve("LTE", baseline);
    }

    private static BlerPoint[] Stored(Design design, SimulationSettings conditions) =>
        [.. design.Bler.Where(point => ResultText.Conditions(point.Settings) == ResultText.Conditions(conditions))];

    private Curve? OfDesign(Design design, bool isBest)
    {
        int fewest = isBest ? 1 : 2;
        IEnumerable<BlerPoint> all = Stored(design, settings).Concat(isBest ? Trace(design.Code) : []);
        IEnumerable<BlerPoint> longest = all.GroupBy(point => point.EbN0Db)
            .Select(same => same.MaxBy(point => point.Frames)!);
        BlerPoint[] points = [.. longest.OrderBy(point => point.EbN0Db)];
        string full = ResultText.Conditions(settings with { Decoder = new() { EarlyStop = false } });
        BlerEstimate[] estimates = [.. design.Estimates.Where(point => ResultText.Conditions(point.Settings) == full)];
        int count = points.Length + estimates.Length;
        if (count > 0)
            return count >= fewest ? new Curve(design.Code.Id, points) { Estimates = estimates } : null;

        BlerPoint[] faulty = Stored(design, settings with { Decoder = new() { HasFaultyStop = true } });
        return faulty.Length >= fewest ? new Curve($"{design.Code.Id} ({ResultText.FaultyStop})", faulty) : null;
    }

    private List<BlerPoint> Trace(TurboCode code) =>
        time is null ? [] : BlerCurve.Trace(code, LowestBler, time, settings, cancellation);
}
