namespace ArpSearch.Codes;

/// <summary>How the two trellises end.</summary>
public enum Termination
{
    /// <summary>Each encoder ends in the state in which it starts. No bits are added.</summary>
    TailBiting,

    /// <summary>
    /// Each encoder starts in state 0 and is driven back by tail bits; those of encoder 1 are sent first (TS 36.212).
    /// </summary>
    Lte,

    /// <summary>The same tail bits, sent step by step with the encoders alternating.</summary>
    LteAlternating,

    /// <summary>
    /// Each encoder is driven back as for LTE, but the tail steps are sent like any other: under the masks, and with
    /// only the input of encoder 1.
    /// </summary>
    Ccsds,
}
