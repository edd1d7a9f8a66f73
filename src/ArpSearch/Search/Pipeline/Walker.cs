namespace ArpSearch.Search;

/// <summary>A design under repair, as it is handed from one attempt to the next.</summary>
/// <param name="P">The interleaver's step.</param>
/// <param name="S">Its shifts.</param>
/// <param name="SpanAndGirth">The span and girth that it keeps.</param>
internal sealed record Walker(int P, int[] S, SpanAndGirth SpanAndGirth)
{
    /// <summary>Attempts spent on it.</summary>
    public int Age { get; init; }

    /// <summary>By rate: the weight up to which <see cref="Words"/> were collected. Empty if none were.</summary>
    public int[] WeightLimits { get; init; } = [];

    /// <summary>Its known light messages.</summary>
    public int[][] Words { get; init; } = [];

    /// <summary>The best that it has been.</summary>
    public DistanceScore Best { get; init; } = DistanceScore.Worst;
}
