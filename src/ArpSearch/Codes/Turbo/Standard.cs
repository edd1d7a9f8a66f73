namespace ArpSearch.Codes;

/// <summary>The standards whose turbo codes are built in.</summary>
public enum Standard
{
    /// <summary>TS 36.212.</summary>
    Lte,

    /// <summary>TS 25.212.</summary>
    Umts,

    /// <summary>CCSDS 131.0-B, for space links.</summary>
    Ccsds,
}
