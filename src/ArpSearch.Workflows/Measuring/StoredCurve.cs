using ArpSearch.Codes;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Measuring;

/// <summary>The sound points that a database has of one code under one link.</summary>
internal sealed record StoredCurve(IReadOnlyList<BlerPoint> Points, IReadOnlyList<BlerEstimate> Estimates)
{
    // A curve must start in the waterfall, and come this near to the target.
    private const double Top = 1e-2;
    private const double Nearness = 1.5;

    /// <summary>
    /// The estimates are those of one run, the longest that reaches the target or else the deepest, since points of
    /// several runs would zigzag.
    /// </summary>
    public static StoredCurve Load(Database database, TurboCode code, Link link, double target)
    {
        Link full = link.For(code).WithEveryIteration;
        IEnumerable<BlerPoint> counted = new BlerStore(database)
            .Points(code)
            .Where(point => point is { Errors: > 0, Fault: null } && point.Link.WithEveryIteration == full);
        IEnumerable<BlerEstimate>? run = new EstimateStore(database)
            .Unpooled(code, link)
            .GroupBy(point => point.Seed)
            .MinBy(points =>
                (Math.Max(Nearness * target, points.Min(point => point.Bler)), -points.Max(point => point.Decodes))
            );
        return new StoredCurve(BlerPoint.Longest(counted), [.. run ?? []]);
    }

    /// <summary>Whether the points make a curve down to the target, with no gap.</summary>
    public bool Reaches(double target)
    {
        double[] rates = [.. Points.Concat<ErrorRate>(Estimates).Select(point => point.Bler).OrderDescending()];
        return rates.Length > 2
            && rates[0] >= Top
            && rates[^1] <= Nearness * target
            && rates
                .Zip(rates.Skip(1))
                .All(pair => BlerCurve.AreNeighbours(pair.First, pair.Second) || pair.First < target);
    }
}
