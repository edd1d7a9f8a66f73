using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ArpSearch.Simulation;

/// <summary>The 95 % interval of the mean of independent, unbiased estimates that are skewed to the right.</summary>
internal static class RepeatInterval
{
    // A repeat that found next to nothing says that the repeats scatter; how far below this it lies says no more.
    private const double LeastShareOfMean = 0.05;

    // With 0.975 here too, the intervals of short runs held 88 % of long counts, and missed mostly by lying low.
    private const double UpperQuantile = 0.995;

    private const double FewestEffectiveRepeats = 2.5;
    private const double CollapsedWidening = 2;

    /// <summary>
    /// Student's interval on the logarithmic scale. The upper end takes Cox's variance for a log-normal mean where that
    /// is larger, and a higher quantile, since repeats that missed a rare kind of failure are both low and alike.
    /// </summary>
    public static (double Low, double High, bool Collapsed) Of(IReadOnlyList<double> repeats)
    {
        int count = repeats.Count;
        double mean = repeats.Average();
        double[] shares = [.. repeats.Select(repeat => repeat / mean)];
        double plain = shares.Variance() / count;
        double spread = shares.Select(share => Math.Log(Math.Max(share, LeastShareOfMean))).Variance();
        double cox = (spread / count) + (spread * spread / (2 * (count - 1)));
        double Student(double quantile) => StudentT.InvCDF(0, 1, count - 1, quantile);
        bool collapsed = count * count / shares.Sum(share => share * share) < FewestEffectiveRepeats;
        double widening = collapsed ? CollapsedWidening : 1;
        double below = widening * Math.Exp(Student(0.975) * Math.Sqrt(plain));
        double above = widening * Math.Exp(Student(UpperQuantile) * Math.Sqrt(Math.Max(plain, cox)));
        return (mean / below, Math.Min(1, mean * above), collapsed);
    }
}
