using ArpSearch.Codes;
using MathNet.Numerics;

namespace ArpSearch.Distance;

/// <summary>
/// The union bound of maximum-likelihood decoding for BPSK or QPSK on the AWGN channel, cut off after the given lines
/// of the spectrum. So cut, it estimates the error floor and bounds nothing.
/// </summary>
public static class UnionBound
{
    /// <summary>½ Σ N_d erfc(√(R·d·Eb/N0)).</summary>
    public static double Bler(TurboCode code, IEnumerable<SpectrumLine> spectrum, double ebN0Db) =>
        spectrum.Sum(line => line.Count * PairwiseError(code, line.Weight, ebN0Db));

    /// <summary>½ Σ (W_d / K) erfc(√(R·d·Eb/N0)), W_d being the total input weight of the line.</summary>
    public static double Ber(TurboCode code, IEnumerable<SpectrumLine> spectrum, double ebN0Db) =>
        spectrum.Sum(line => line.InputWeight * PairwiseError(code, line.Weight, ebN0Db) / code.K);

    /// <summary>The chance that the noise covers the way to a word of this weight, at a linear Es/N0.</summary>
    internal static double PairwiseError(double weight, double esN0) =>
        SpecialFunctions.Erfc(Math.Sqrt(weight * esN0)) / 2;

    private static double PairwiseError(TurboCode code, int weight, double ebN0Db) =>
        PairwiseError(weight, code.Rate.Value * Math.Pow(10, ebN0Db / 10));
}
