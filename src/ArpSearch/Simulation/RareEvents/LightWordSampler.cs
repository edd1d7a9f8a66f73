using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArpSearch.Simulation;

/// <summary>
/// Importance sampling for BPSK and QPSK on the AWGN channel: the noise is pushed most of the way to the decision
/// boundary of a light word, which is drawn by its term in the union bound.
/// </summary>
internal sealed class LightWordSampler
{
    private const int Count = Particles.Count;

    // The decoder often fails short of the boundary.
    private const double ShareOfTheWay = 0.9;

    // A word's term is left out of a density ratio where it is below e to this power. Only ratios above 1 matter.
    private const float Negligible = -6;

    private readonly int[][] supports;
    private readonly float shift;
    private readonly double[] cumulative;

    // For each word: ln of its probability, minus half the squared length of its shift.
    private readonly float[] offsets;

    /// <summary>
    /// Builds the sampler for noise of standard deviation <paramref name="sigma"/> on amplitudes of ±1.
    /// </summary>
    public LightWordSampler(KnownWords words, double sigma)
    {
        supports = words.Supports;
        shift = (float)(ShareOfTheWay / sigma);
        int lightest = supports.Min(support => support.Length);
        double[] exponents = [.. supports.Select(support => (lightest - support.Length) / (2 * sigma * sigma))];
        double total = exponents.Sum(Math.Exp);
        double sum = 0;
        cumulative = [.. exponents.Select(exponent => sum += Math.Exp(exponent) / total)];
        offsets =
        [
            .. supports.Zip(exponents, (support, exponent) =>
                (float)(exponent - Math.Log(total) - (support.Length * shift * shift / 2))
            ),
        ];
    }

    /// <summary>Turns fresh frames into frames of the sampling law.</summary>
    public void Push(Particles group, RandomStream random)
    {
        for (int lane = 0; lane < Count; lane++)
        {
            int found = Array.BinarySearch(cumulative, random.NextDouble());
            int word = Math.Min(found < 0 ? ~found : found, supports.Length - 1);
            foreach (int bit in supports[word])
                group.Noise[(bit * Count) + lane] -= shift;
        }
    }

    /// <summary>
    /// For each particle, the sampling law's density over the channel's: Σ p(c)·exp(−μ(c)·z − |μ(c)|²/2).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] DensityRatios(Particles group)
    {
        double[] ratios = new double[Count];
        int width = Vector<float>.Count;
        ReadOnlySpan<Vector<float>> noise = MemoryMarshal.Cast<float, Vector<float>>(group.Noise);
        for (int word = 0; word < supports.Length; word++)
        {
            for (int slice = 0; slice < Count / width; slice++)
            {
                Vector<float> sum = default;
                foreach (int bit in supports[word])
                    sum += noise[(bit * (Count / width)) + slice];
                Vector<float> exponents = new Vector<float>(offsets[word]) - (shift * sum);
                if (Vector.LessThanOrEqualAll(exponents, new Vector<float>(Negligible)))
                    continue;
                for (int lane = 0; lane < width; lane++)
                    ratios[(slice * width) + lane] += exponents[lane] > Negligible ? Math.Exp(exponents[lane]) : 0;
            }
        }

        return ratios;
    }
}
