namespace ArpSearch.Distance;

/// <summary>How light codewords are sought.</summary>
internal enum DistanceMethod
{
    DoubleImpulse,
    ErrorImpulse,
    AllZero,
    TripleImpulse,

    /// <summary>
    /// The strongest short of a proof: double and triple impulse, and event growth held to low input weight.
    /// </summary>
    Combined,

    /// <summary>Double impulse, then whichever exhaustive search suits the length.</summary>
    Exact,

    /// <summary>That exhaustive search alone, with no help from a decoder.</summary>
    ShortBlock,
    LongBlock,
}
