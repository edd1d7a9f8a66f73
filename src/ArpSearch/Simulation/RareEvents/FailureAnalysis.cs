namespace ArpSearch.Simulation;

/// <summary>How a decoder fails at one SNR. The three shares add up to 1, and are estimates.</summary>
public sealed record FailureAnalysis
{
    /// <summary>The most wrong bits of a near-codeword; on short blocks, an eighth of the block.</summary>
    public const int FewBits = 12;

    private readonly Lazy<IReadOnlyList<Trap>> traps;

    internal FailureAnalysis(Func<IReadOnlyList<Trap>> confirm) => traps = new(confirm);

    /// <summary>The SNR.</summary>
    public double EbN0Db { get; internal init; }

    /// <summary>
    /// The decoder ends on a codeword that is at least as likely as the one sent. Only a better spectrum helps.
    /// </summary>
    public double Codewords { get; internal init; }

    /// <summary>
    /// A few bits are wrong, and their codeword is less likely than the one sent: the decoder is trapped.
    /// </summary>
    public double NearCodewords { get; internal init; }

    /// <summary>Many bits are wrong: the decoder did not converge.</summary>
    public double NotConverged { get; internal init; }

    /// <summary>Positions that lie this far apart fail alike, by the code's symmetry, and are counted as one.</summary>
    public int Period { get; internal init; }

    /// <summary>
    /// The message positions most often wrong. Each failure spreads an equal weight over its wrong bits.
    /// </summary>
    public IReadOnlyList<(int Position, double Share)> WeakestPositions { get; internal init; } = [];

    /// <summary>
    /// The leading traps and codewords, by falling share. The first call confirms their witnesses with the plain
    /// decoder, which can take a second on a long block.
    /// </summary>
    public IReadOnlyList<Trap> Traps => traps.Value;
}
