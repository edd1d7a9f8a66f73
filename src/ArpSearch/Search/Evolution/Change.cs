namespace ArpSearch.Search;

/// <summary>The ways in which a new design comes about. Checkpoints hold their numbers.</summary>
internal enum Change
{
    /// <summary>Everything is drawn anew.</summary>
    Fresh,
    MoveParityBit,
    MoveSystematicBit,

    /// <summary>Systematic bits for parity bits, or one parity's for another's.</summary>
    TradeBits,
    Polynomial,

    /// <summary>A new interleaver, perhaps of another Q, for the same masks.</summary>
    Rebuild,

    /// <summary>One layer moves, or two exchange their connections.</summary>
    MoveLayer,

    /// <summary>The layers that carry light words move.</summary>
    Repair,
}
