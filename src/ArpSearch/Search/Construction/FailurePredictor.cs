using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// The two cheap figures that best predict a design's deep BLER. The first is a union sum in which a word counts more
/// for each input one, since the decoder is also trapped near such words. The second is the <see cref="Coupling"/> sum.
/// </summary>
/// <param name="space">The search's options.</param>
internal sealed class FailurePredictor(SearchSpace space)
{
    public const double GrowthForEachOne = 0.4;

    // Good turbo codes work about this far from the normal approximation.
    private const double GapDb = 0.8;
    private const int UsualOnes = 4;

    // By rate: Es/N0 at the operating point, which is the fall of ln(pairwise error) for each unit of weight.
    private readonly double[] decays =
    [
        .. space.Rates.Select(rate => Decay(space.Bits, rate.Value, space.Options.Objective.TargetBler)),
    ];

    /// <summary>
    /// A coupling, and the power of its sum that multiplies the union sum. Convergence counts for less at deep targets
    /// and high rates. One that goes by events knows the masks, and so fits one rate of a binary code only.
    /// </summary>
    public (Coupling Coupling, double Power) Convergence(MaskSet top, bool byEvents)
    {
        double decades = Math.Max(2, -Math.Log10(space.Options.Objective.TargetBler));
        double power = 160 * (1 - space.Rates.Average(rate => rate.Value)) / Math.Pow(decades, 1.7);
        return byEvents && decays.Length == 1 && space.DuoBinary is null
            ? (Coupling.ByEvents(top, decays[0], space.Length), 0.4 * power)
            : (Coupling.ByDistance(space.Length), power);
    }

    /// <summary>The logarithm of the union sum, from one that is relative to the given weights.</summary>
    public double LogUnionSum(double relative, int[] references) =>
        Math.Log(relative) - references.Zip(decays, (weight, decay) => weight * decay).Average();

    /// <summary>The weight up to which words matter beside one of the given weight.</summary>
    public int WeightLimit(int rate, int distance) =>
        distance + Math.Clamp((int)(1.5 / decays[rate]), 1, 1 + (distance / 8));

    /// <summary>A word's term, relative to that of a usual word of weight <paramref name="reference"/>.</summary>
    public double Term(int rate, int weight, int ones, int reference) =>
        Math.Exp((decays[rate] * (reference - weight)) + (GrowthForEachOne * (Math.Min(ones, 16) - UsualOnes)));

    private static double Decay(int k, double rate, double bler)
    {
        double ebN0Db = NormalApproximation.RequiredEbN0Db(k, (int)Math.Round(k / rate), bler) ?? 8;
        return rate * Math.Pow(10, (ebN0Db + GapDb) / 10);
    }
}
