namespace ArpSearch.Decoding;

/// <summary>
/// A compiled run over segments of a trellis. The arguments are addresses; those by step or by segment point at the
/// start of the first segment to be run, which for a backward run is the last in time.
/// </summary>
/// <param name="input">By position: the systematic LLR plus the a-priori LLR, then the systematic LLR alone.</param>
/// <param name="decisions">By position: a word of hard decisions, one bit a lane.</param>
/// <param name="order">By step and non-zero symbol: where its input lies, as a byte offset.</param>
/// <param name="parity">By step: one LLR for each parity stream.</param>
/// <param name="checkpoints">By segment: the backward metrics at its end, without state 0.</param>
/// <param name="metrics">The state metrics, read at the start and written at the end. That of state 0 is zero.</param>
/// <param name="control">The vectors of <see cref="ControlSlot"/>.</param>
/// <param name="count">The number of segments, at least 1.</param>
internal delegate void Recursion(
    nint input,
    nint decisions,
    nint order,
    nint parity,
    nint checkpoints,
    nint metrics,
    nint control,
    nint count
);

/// <summary>The arguments of a <see cref="Recursion"/>, numbered as in the method behind it.</summary>
internal enum KernelArgument
{
    Input = 1,
    Decisions,
    Order,
    Parity,
    Checkpoints,
    Metrics,
    Control,
    Count,
}

/// <summary>The vectors that a <see cref="Recursion"/> finds at its control address.</summary>
internal enum ControlSlot
{
    ExtrinsicScale,
    UpperLimit,
    LowerLimit,

    /// <summary>The least magnitude of an a-posteriori LLR so far.</summary>
    LeastReliable,

    /// <summary>See <see cref="LogMapCorrection"/>.</summary>
    CorrectionReach,
    CorrectionSlope,

    /// <summary>The start of the room for the metrics that are not in registers.</summary>
    Scratch,
}

/// <summary>What a <see cref="Recursion"/> computes.</summary>
internal enum TrellisPass
{
    /// <summary>The backward metrics, of which it leaves one checkpoint a segment.</summary>
    Backward,

    /// <summary>The forward metrics alone.</summary>
    Forward,

    /// <summary>The forward metrics and, with the checkpoints, the input of the other decoder.</summary>
    Exchange,

    /// <summary>As <see cref="Exchange"/>, and also the hard decisions and their least reliability.</summary>
    Decide,
}

/// <summary>Names one <see cref="Recursion"/> of a code.</summary>
/// <param name="Pass">What it computes.</param>
/// <param name="Steps">The steps of a segment: 1 or 2.</param>
/// <param name="Prefetches">Whether it fetches its input ahead, as it should in a long interleaved block.</param>
internal readonly record struct KernelKind(TrellisPass Pass, int Steps, bool Prefetches);
