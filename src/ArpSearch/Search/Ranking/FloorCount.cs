using MathNet.Numerics.RootFinding;

namespace ArpSearch.Search;

/// <summary>What counting has shown of a design's floor.</summary>
/// <param name="Errors">The errors counted.</param>
/// <param name="Expected">The errors that the floor's forecast gives for the same frames.</param>
internal readonly record struct FloorCount(long Errors, double Expected)
{
    // The standard deviation of each of the two parts of ln(floor / forecast), before any count.
    private const double Doubt = 1.3;
    private const double FarthestLogFactor = 300;

    /// <summary>
    /// By design, the likeliest ratio of floor to forecast. Errors are Poisson, and the logarithm of the ratio is the sum
    /// of two normal parts: one for all designs, and one of its own. So a design gains little by not being counted.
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
        (long errors, double expected) = this;
        return Root(own => errors - (expected * Math.Exp(common + own)) - (own / (Doubt * Doubt)));
    }
}
