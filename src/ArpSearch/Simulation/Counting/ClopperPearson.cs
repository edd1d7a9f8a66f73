using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace ArpSearch.Simulation;

/// <summary>The exact two-sided 95 % interval of a binomial proportion.</summary>
internal static class ClopperPearson
{
    private const double Tail = 0.025;

    /// <summary>The range and the resolution of ln p: ten digits of p, down to 1e-86.</summary>
    private const double LowestLog = -200,
        LogStep = -LowestLog / (1L << 41);

    public static (double Low, double High) Interval(double hits, double trials) =>
        (
            hits <= 0 ? 0 : BetaQuantile(hits, trials - hits + 1, Tail),
            hits >= trials ? 1 : BetaQuantile(hits + 1, trials - hits, 1 - Tail)
        );

    // Solved for ln p, since the library's own quantile has an absolute tolerance that is too coarse at 1e-10.
    private static double BetaQuantile(double a, double b, double probability)
    {
        double Excess(double log) => SpecialFunctions.BetaRegularized(a, b, Math.Exp(log)) - probability;

        // With many trials, rounding keeps the excess from vanishing, which counts as failure. The root is still found.
        _ = Bisection.TryFindRoot(Excess, LowestLog, 0, LogStep / 2, 50, out double root);
        return Math.Exp(Math.Ceiling(root / LogStep) * LogStep);
    }
}
