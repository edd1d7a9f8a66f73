using MathNet.Numerics.Distributions;

namespace ArpSearch.Simulation;

/// <summary>One population's unbiased estimate, and the decodes that it had, in any unit.</summary>
internal readonly record struct Repeat(double Bler, double Size);

/// <summary>The mean of independent estimates that are skewed to the right, and its 95 % interval.</summary>
internal static class RepeatInterval
{
    // A repeat that found next to nothing says that the repeats scatter; how far below this it lies says no more.
    private const double LeastShareOfMean = 0.05;

    // With 0.975 here too, the intervals of short runs held 88 % of long counts, and missed mostly by lying low.
    private const double UpperQuantile = 0.995;

    private const double FewestEffectiveRepeats = 2.5;
    private const double CollapsedWidening = 2;

    /// <summary>
    /// Student's interval on the logarithmic scale, with each repeat's variance taken as the inverse of its size. The
    /// upper end takes Cox's variance for a log-normal mean where that is larger, and a higher quantile, since repeats
    /// that missed a rare kind of failure are both low and alike.
    /// </summary>
    public static (double Mean, double Low, double High, bool Collapsed) Of(IReadOnlyList<Repeat> repeats)
    {
        int count = repeats.Count;
        double size = repeats.Sum(repeat => repeat.Size);
        double Mean(Func<double, double> of) => repeats.Sum(repeat => repeat.Size * of(repeat.Bler)) / size;
        double VarianceOfMean(Func<double, double> of)
        {
            double centre = Mean(of);
            return Mean(bler => Math.Pow(of(bler) - centre, 2)) / (count - 1);
        }

        double mean = Mean(bler => bler);
        double plain = VarianceOfMean(bler => bler / mean);
        double ofLogs = VarianceOfMean(bler => Math.Log(Math.Max(bler / mean, LeastShareOfMean)));
        double cox = ofLogs + (Math.Pow(count * ofLogs, 2) / (2 * (count - 1)));
        double Student(double quantile) => StudentT.InvCDF(0, 1, count - 1, quantile);
        bool collapsed =
            1 / repeats.Sum(repeat => Math.Pow(repeat.Size / size * repeat.Bler / mean, 2)) < FewestEffectiveRepeats;
        double widening = collapsed ? CollapsedWidening : 1;
        double below = widening * Math.Exp(Student(0.975) * Math.Sqrt(plain));
        double above = widening * Math.Exp(Student(UpperQuantile) * Math.Sqrt(Math.Max(plain, cox)));
        return (mean, mean / below, Math.Min(1, mean * above), collapsed);
    }
}
