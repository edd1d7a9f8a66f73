using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace ArpSearch.Simulation;

/// <summary>
/// About the best BLER that any code of a given size can have with BPSK or QPSK on the AWGN channel (Polyanskiy, Poor
/// and Verdú, 2010): Q((nC − k + ½·log₂ n) / √(nV)).
/// </summary>
internal static class NormalApproximation
{
    public static double Bler(int k, int n, double ebN0Db)
    {
        // The information density 1 − log₂(1 + e^−L) has mean C and variance V, for an LLR L of mean 4·Es/N0 and twice
        // that variance.
        const double Step = 0.02;
        double mean = 4.0 * k / n * Math.Pow(10, ebN0Db / 10),
            loss = 0,
            square = 0;
        for (double z = -12; z <= 12; z += Step)
        {
            double lost = Math.Log2(1 + Math.Exp(-mean - (z * Math.Sqrt(2 * mean)))),
                mass = Normal.PDF(0, 1, z) * Step;
            loss += mass * lost;
            square += mass * lost * lost;
        }

        return Normal.CDF(
            0,
            1,
            (k - (n * (1 - loss)) - (Math.Log2(n) / 2)) / Math.Sqrt(n * Math.Max(square - (loss * loss), 1e-30))
        );
    }

    /// <summary>Null where no SNR will do, as above rate 1.</summary>
    public static double? RequiredEbN0Db(int k, int n, double bler) =>
        Bisection.TryFindRoot(
            ebN0Db => Math.Log(Bler(k, n, ebN0Db) + 1e-300) - Math.Log(bler),
            -15,
            15,
            1e-6,
            100,
            out double root
        )
            ? root
            : null;
}
