namespace ArpSearch.Codes;

/// <summary>What becomes of the parity bits that filler bits cause.</summary>
public enum FillingMethod
{
    /// <summary>Method I: only bits known to be zero are left out, at a small loss of rate.</summary>
    KeepParity = 1,

    /// <summary>Method II: both encoders' parities at the fillers' steps are left out too.</summary>
    DropParity = 2,
}
