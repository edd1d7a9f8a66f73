using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>Chooses and completes the waterfalls of a report.</summary>
/// <param name="time">The time for tracing one curve; null to simulate nothing.</param>
/// <param name="threads">Worker threads.</param>
/// <param name="cancellation">Ends the tracing.</param>
internal sealed class ReportCurves(TimeSpan? time, int threads, CancellationToken cancellation)
{
    private const int MostDesigns = 3;
    private const double LowestBler = 1e-5;

    /// <summary>
    /// The stored points of the first few designs, link by link. The first link is the one that the best design was
    /// searched for; under it, that design and LTE get a traced curve.
    /// </summary>
    public LinkCurves[] Of(Design[] designs, Link own)
    {
        Design[] shown = [.. designs.Take(MostDesigns)];
        TurboCode best = designs[0].Code;
        shown[0] = shown[0] with { Bler = [.. shown[0].Bler, .. Trace(best, own)] };
        List<BlerPoint> lte = best.K <= LteInterleavers.Sizes[^1] ? Trace(LteCode.For(best.K, best.N), own) : [];

        IEnumerable<(Link Link, string? Fault)> links = shown
            .SelectMany(design => design.Bler.Concat<ErrorRate>(design.Estimates))
            .Select(Key)
            .Prepend((own.WithEveryIteration, null))
            .Distinct();
        IEnumerable<Curve> Curves((Link, string?) key) =>
            shown
                .Select(design => new Curve(
                    design.Code.Id,
                    BlerPoint.Longest(design.Bler.Where(point => Key(point) == key))
                )
                {
                    Estimates = [.. design.Estimates.Where(point => Key(point) == key)],
                })
                .Where((curve, rank) => curve.Points.Count + curve.Estimates.Count > Math.Min(rank, 1))
                .Concat(lte is [BlerPoint first, ..] && Key(first) == key ? [new Curve("LTE", lte)] : []);
        return
        [
            .. links
                .Select(key => new LinkCurves(key.Link, key.Fault, [.. Curves(key)]))
                .Where(same => same.Curves.Count > 0),
        ];
    }

    private static (Link, string?) Key(ErrorRate point) => (point.Link.WithEveryIteration, point.Fault);

    private List<BlerPoint> Trace(TurboCode code, Link link) =>
        time is null
            ? []
            : BlerCurve.Trace(
                code,
                LowestBler,
                time,
                new SimulationSettings { Link = link, Threads = threads },
                cancellation
            );
}
