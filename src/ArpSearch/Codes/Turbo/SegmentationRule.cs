namespace ArpSearch.Codes;

/// <summary>The rules for splitting a transport block.</summary>
public enum SegmentationRule
{
    /// <summary>
    /// TS 36.212 section 5.1.2: two neighbouring QPP sizes, and a 24-bit CRC on each block when there are several.
    /// </summary>
    Lte,

    /// <summary>Blocks of one size, in steps of 32 from 64 to 1024 and of 64 above, with no further CRC.</summary>
    Equal,
}
