using MathNet.Numerics.RootFinding;

namespace ArpSearch.Search;

/// <summary>What counting has shown of a design's floor.</summary>
/// <param name="Errors">The errors counted.</param>
/// <param name="OfTheFloor">The errors that the floor's forecast gives for the same frames.</param>
/// <param name="OfTheWaterfall">Those that the waterfall gives.</param>
internal readonly record struct FloorCount(long Errors, double OfTheFloor, double OfTheWaterfall = 0)
{
    // The standard deviation of each of the two parts of ln(floor / forecast), before any count.
    private const double Doubt = 1.3;
    private const double FarthestLogFactor = 300;

    // An extrapolated waterfall can be this many times too low.
    private const double WaterfallSlack = 3;

    public static FloorCount operator +(FloorCount left, FloorCount right) =>
        new(left.Errors + right.Errors, left.OfTheFloor + right.OfTheFloor, left.OfTheWaterfall + right.OfTheWaterfall);

    /// <summary>
    /// By design, the likeliest ratio of floor to forecast. Errors are Poisson, and the ratio's logarithm is the sum of
    /// two normal parts: one for all designs, and one of its own. So a design gains little by not being counted.
    /// </summary>
    public static double[] Factors(IReadOnlyList<FloorCount> counts)
    {
        double common = Root(shared => counts.Sum(count => count.OwnPart(shared)) - shared);
        return [.. counts.Select(count => Math.Exp(common + count.OwnPart(common)))];
    }

    private static double Root(Func<double, double> falling) =>
        Bisection.TryFindRoot(falling, -FarthestLogFactor, FarthestLogFactor, 1e-6, 100, out double root) ? root : 0;

    private double OwnPart(double common)
    {
        double errors = Math.Max(Math.Min(Errors, OfTheFloor), Errors - (WaterfallSlack * OfTheWaterfall));
        double expected = OfTheFloor;
        return Root(own => errors - (expected * Math.Exp(common + own)) - (own / (Doubt * Doubt)));
    }
}
