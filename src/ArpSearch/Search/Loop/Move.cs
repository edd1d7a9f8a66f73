namespace ArpSearch.Search;

/// <summary>The ways in which a new candidate comes about.</summary>
internal enum Move
{
    /// <summary>Everything is drawn anew.</summary>
    Fresh,

    /// <summary>A new interleaver, perhaps of another Q or with other connections, for the same masks.</summary>
    Rebuild,

    /// <summary>One layer moves, or two exchange their connections.</summary>
    MoveLayer,
    MoveParityBit,
    MoveSystematicBit,

    /// <summary>Systematic bits for parity bits, or one parity's for another's.</summary>
    TradeBits,
    Polynomial,

    /// <summary>One rate of a family that need not nest gets new masks.</summary>
    RedrawRate,
}
