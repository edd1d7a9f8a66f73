namespace ArpSearch.Simulation;

/// <summary>The three shares of a <see cref="FailureAnalysis"/>.</summary>
internal enum FailureKind
{
    Codeword,
    NearCodeword,
    NotConverged,
}

/// <summary>A particle of a last population, with the probability that it stands for, in any unit.</summary>
internal sealed record SortedFailure(int Lane, int[] Wrong, FailureKind Kind, double Weight)
{
    /// <summary>A hash of its trap's core that all shifts share; null if it has many wrong bits and no trap.</summary>
    public ulong? Core { get; init; }

    /// <summary>The same of its wrong bits.</summary>
    public ulong Pattern { get; init; }

    /// <summary>Whether the first and the last decoder end on the same word, and it lies near the frame.</summary>
    public bool IsCodeword { get; init; }
}
