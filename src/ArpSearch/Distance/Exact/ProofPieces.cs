namespace ArpSearch.Distance;

/// <summary>
/// How far each numbered piece of a proof has come. The event search meets a word by one way, whatever the weight
/// limit, and the first ones on that way decide its piece. So pieces that were done apart, or to other weights, add up.
/// </summary>
/// <param name="Weights">By piece: every word up to this weight is among <paramref name="Words"/>; −1 for none.</param>
/// <param name="Words">The light messages known, as natural positions.</param>
internal sealed record ProofPieces(int[] Weights, int[][] Words)
{
    public const int Count = 256;

    /// <summary>
    /// Rises with any change to the way by which the search meets a word, which voids stored pieces. The horizons of
    /// the bounds are part of that way, since they choose the pivots.
    /// </summary>
    public const int Version = 2;

    public static ProofPieces None => new([.. Enumerable.Repeat(-1, Count)], []);

    public static int Of(ReadOnlySpan<int> marks)
    {
        ulong hash = 0;
        foreach (int mark in marks)
            hash = RandomStream.At(hash, mark);
        return (int)(hash % Count);
    }

    public ProofPieces Union(ProofPieces other) =>
        new(
            [.. Weights.Zip(other.Weights, Math.Max)],
            [.. Words.Concat(other.Words).DistinctBy(word => string.Join(' ', word))]
        );
}
