namespace ArpSearch.Simulation;

/// <summary>What one run of the rare-event estimator reached.</summary>
public sealed record EstimatedCurve
{
    internal EstimatedCurve() { }

    /// <summary>
    /// By rising SNR: the points asked for, or every step on the way to a target. A run that fell short ends with the
    /// deepest point that it reached.
    /// </summary>
    public IReadOnlyList<BlerEstimate> Points { get; internal init; } = [];

    /// <summary>The Eb/N0 for the target BLER, if one was asked for and reached.</summary>
    public RequiredSnr? Required { get; internal init; }

    /// <summary>How the decoder fails at the last point.</summary>
    public FailureAnalysis? Failures { get; internal init; }

    /// <summary>Why the run fell short and what to do about it, in words for a user; null if it did not.</summary>
    public string? Shortfall { get; internal init; }

    /// <summary>All frames decoded.</summary>
    public long Decodes { get; internal init; }
}
