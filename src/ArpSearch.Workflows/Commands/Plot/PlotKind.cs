namespace ArpSearch.Workflows;

/// <summary>What a figure shows.</summary>
public enum PlotKind
{
    /// <summary>Block error rate against Eb/N0.</summary>
    Bler,

    /// <summary>The first lines of the distance spectrum.</summary>
    Spectrum,

    /// <summary>π(i) against i, for one code.</summary>
    Scatter,
}
