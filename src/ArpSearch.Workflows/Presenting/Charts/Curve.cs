using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Counted and estimated points of one link, under a name.</summary>
internal sealed record Curve(string Name, IReadOnlyList<BlerPoint> Points)
{
    public IReadOnlyList<BlerEstimate> Estimates { get; init; } = [];

    /// <summary>The counted points of the curves and the estimated ones, each in a table if there are any.</summary>
    public static Grid[] Tables(IReadOnlyList<Curve> curves, string link)
    {
        Grid counts = Grid.Of(
            $"The counted points of the curves ({link}).",
            curves.SelectMany(curve => curve.Points.Select(point => (curve.Name, Point: point))),
            ("code", row => row.Name),
            ("Eb/N0", row => Math.Round(row.Point.EbN0Db, 3)),
            ("BLER [95 %], errors/frames", row => ResultText.BlerWithCounts(row.Point))
        );
        Grid estimates = Grid.Of(
            $"{EstimateText.Heading} ({link}).",
            curves.SelectMany(curve => curve.Estimates.Select(point => (curve.Name, Point: point))),
            ("code", row => row.Name),
            ("Eb/N0", row => Math.Round(row.Point.EbN0Db, 3)),
            ("estimated BLER [95 %]", row => EstimateText.Bler(row.Point)),
            ("decodes", row => row.Point.Decodes),
            ("interval", row => EstimateText.Doubt(row.Point))
        );
        return Array.FindAll([counts, estimates], grid => grid.Rows.Count > 0);
    }
}

/// <summary>The curves that may share a figure.</summary>
internal sealed record LinkCurves(Link Link, string? Fault, IReadOnlyList<Curve> Curves)
{
    public string Caption => LinkText.Of(Link, Fault);
}

/// <summary>A computed BLER as a function of Eb/N0, drawn without markers.</summary>
internal sealed record Formula(string Name, Func<double, double> Bler, bool IsFloor = false)
{
    /// <summary>The curve whose colour it takes, if it belongs to one.</summary>
    public int? Curve { get; init; }

    public static Formula Limit(IBlockCode code) =>
        new("normal approximation", ebN0Db => NormalApproximation.Bler(code.K, code.N, ebN0Db));
}
