namespace ArpSearch.Distance;

/// <summary>How light codewords are sought.</summary>
public enum DistanceMethod
{
    /// <summary>The decoder is misled by two impulses at a time.</summary>
    DoubleImpulse,

    /// <summary>The error impulse method, which also gives an estimate that is no bound.</summary>
    ErrorImpulse,

    /// <summary>All-zero iterative decoding, with one impulse.</summary>
    AllZero,

    /// <summary>Double impulse, then three impulses at a time.</summary>
    TripleImpulse,

    /// <summary>
    /// The strongest short of a proof: double and triple impulse, and a search for words of few input ones.
    /// </summary>
    Combined,

    /// <summary>Double impulse, then whichever exhaustive search suits the length.</summary>
    Exact,

    /// <summary>The exhaustive search for short blocks alone.</summary>
    ShortBlock,

    /// <summary>The exhaustive search for long blocks alone.</summary>
    LongBlock,
}
