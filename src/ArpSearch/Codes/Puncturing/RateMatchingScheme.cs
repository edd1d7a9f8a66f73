namespace ArpSearch.Codes;

/// <summary>The ways of ordering the mother code's bits in a buffer.</summary>
public enum RateMatchingScheme
{
    /// <summary>
    /// The circular buffer of TS 36.212 section 5.1.4.1. Each further parity is appended in the manner of the first.
    /// </summary>
    CircularBuffer,

    /// <summary>
    /// Bit-reversed sub-blocks: the systematic bits, then each parity with the two encoders alternating.
    /// </summary>
    SubBlock,

    /// <summary>
    /// The evenly spaced puncturing and repetition of TS 25.212 section 4.5.4.3, with the eight versions of QPSK on the
    /// HS-DSCH and no limit on the buffer.
    /// </summary>
    Umts,
}
