using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// How good a design's distances are, over all its rates: first how far they fall short of the required ones, then
/// their geometric mean, then that of the multiplicities. The distances are multiplied before the logarithm is taken,
/// so that equal means tie.
/// </summary>
internal readonly record struct DistanceScore(double Shortfall, double LogDistance, double LogCount)
{
    public static DistanceScore Worst { get; } = new(1e9, 0, 0);

    /// <summary>Ascending from best to worst.</summary>
    public (double, double, double) Order() => (Shortfall, -LogDistance, LogCount);

    public static DistanceScore Of(IReadOnlyList<(int Distance, long Count)> lines, IReadOnlyList<int> required) =>
        new(
            lines.Zip(required, (line, least) => Math.Max(0, 1 - ((line.Distance + 1.0) / (least + 1.0)))).Sum(),
            Math.Log(lines.Aggregate(1.0, (product, line) => product * Math.Max(line.Distance, 1e-3))),
            Math.Round(lines.Sum(line => Math.Log(line.Count)), 9)
        );

    public static DistanceScore Of(IEnumerable<DistanceEstimate> distances, IReadOnlyList<int> required) =>
        Of([.. distances.Select(distance => (distance.Upper, distance.Spectrum[0].Count))], required);

    /// <summary>
    /// Below this distance, one rate alone falls further short of <paramref name="required"/> than all of these do
    /// together.
    /// </summary>
    public int LeastDistanceWithinShortfall(int required) =>
        (int)Math.Ceiling(((required + 1) * (1 - Shortfall - 1e-9)) - 1);

    public bool Beats(DistanceScore other) => Order().CompareTo(other.Order()) < 0;
}
