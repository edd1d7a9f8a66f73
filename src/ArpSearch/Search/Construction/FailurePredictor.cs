using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>
/// The two cheap figures that best predict a design's deep BLER. The first is a union sum in which a word counts more
/// for each input one, since the decoder is also trapped near such words. The second is <see
/// cref="ArpDraft.ShortCycles"/>.
/// </summary>
/// <param name="decays">
/// By rate: the fall of ln(pairwise error) for each unit of weight, at the operating point.
/// </param>
internal sealed class FailurePredictor(double[] decays)
{
    public const double GrowthForEachOne = 0.4;

    // Good turbo codes work about this far from the normal approximation.
    private const double GapDb = 0.8;
    private const int UsualOnes = 4;

    public static FailurePredictor For(SearchSpace space) =>
        new([.. space.Rates.Select(rate => Decay(space.Length, rate.Value, space.Options.TargetBler))]);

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
