namespace ArpSearch.Decoding;

/// <summary>The arithmetic of the constituent decoders.</summary>
public enum DecoderAlgorithm
{
    /// <summary>Max-Log-MAP in 16-bit vector lanes: the fast one.</summary>
    Fixed16,

    /// <summary>Max-Log-MAP in floating point.</summary>
    MaxLogMap,

    /// <summary>Log-MAP in 16-bit vector lanes, with a polynomial for the correction term.</summary>
    LogMap,

    /// <summary>Log-MAP in floating point, with the exact correction term.</summary>
    ExactLogMap,
}
