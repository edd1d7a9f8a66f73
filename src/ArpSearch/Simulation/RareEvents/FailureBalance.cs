namespace ArpSearch.Simulation;

/// <summary>
/// Keeps every kind of failure in a population. In the waterfall nearly all failures have many wrong bits, while those
/// that last to a high SNR have a few. So each kind's probability is boosted by the inverse of the share that it has
/// together with the lighter kinds, and the boosts are divided out of the estimate.
/// </summary>
internal sealed class FailureBalance
{
    // No kind is boosted as though it had less than this share.
    private const double LeastShare = 0.02;

    private static readonly int[] MostWrongBits = [3, 12, 40, 150, int.MaxValue];

    private readonly double[] boosts;

    private FailureBalance(double[] boosts) => this.boosts = boosts;

    /// <summary>Failures as the channel gives them.</summary>
    public static FailureBalance None { get; } = new([.. MostWrongBits.Select(_ => 1.0)]);

    /// <summary>The boosts that even out these failures, each given with its probability.</summary>
    public static FailureBalance Of(IEnumerable<(int WrongBits, double Weight)> failures)
    {
        double[] shares = new double[MostWrongBits.Length];
        foreach ((int wrongBits, double weight) in failures.Where(failure => failure.WrongBits > 0))
            shares[Kind(wrongBits)] += weight;
        for (int kind = 1; kind < shares.Length; kind++)
            shares[kind] += shares[kind - 1];
        double total = shares[^1];
        return total > 0 ? new([.. shares.Select(share => 1 / ((share / total) + LeastShare))]) : None;
    }

    /// <summary>0 for a frame that is decoded.</summary>
    public double Boost(int wrongBits) => wrongBits == 0 ? 0 : boosts[Kind(wrongBits)];

    private static int Kind(int wrongBits)
    {
        int kind = 0;
        while (wrongBits > MostWrongBits[kind])
            kind++;
        return kind;
    }
}
