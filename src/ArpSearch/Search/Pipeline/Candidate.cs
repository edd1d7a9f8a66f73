using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>An interleaver on its way to the ranking.</summary>
/// <param name="Configuration">The index of its configuration.</param>
/// <param name="P">Its step.</param>
/// <param name="S">Its shifts.</param>
/// <param name="Words">Its known light messages.</param>
internal sealed record Candidate(int Configuration, int P, int[] S, int[][] Words)
{
    /// <summary>By rate, once measured.</summary>
    public DistanceEstimate[] Distances { get; init; } = [];

    public DistanceScore Score { get; init; }

    /// <summary>The same for all shifts and mirror images of the design.</summary>
    public string Key { get; init; } = "";
}
