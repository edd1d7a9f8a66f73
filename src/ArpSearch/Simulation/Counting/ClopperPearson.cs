using MathNet.Numerics;

namespace ArpSearch.Simulation;

/// <summary>The exact two-sided 95 % interval of a binomial proportion.</summary>
internal static class ClopperPearson
{
    private const double Tail = 0.025;

    public static (double Low, double High) Interval(double hits, double trials) =>
        (
            hits <= 0 ? 0 : BetaQuantile(hits, trials - hits + 1, Tail),
            hits >= trials ? 1 : BetaQuantile(hits + 1, trials - hits, 1 - Tail)
        );

    // Solved for ln p, since the library's own quantile has an absolute tolerance that is too coarse at 1e-10.
    private static double BetaQuantile(double a, double b, double probability) =>
        Math.Exp(Bisect(log => SpecialFunctions.BetaRegularized(a, b, Math.Exp(log)) - probability));

    private static double Bisect(Func<double, double> increasing)
    {
        double low = -200;
        double high = 0;
        while (high - low > 1e-10)
        {
            double middle = (low + high) / 2;
            (low, high) = increasing(middle) < 0 ? (middle, high) : (low, middle);
        }

        return high;
    }
}
