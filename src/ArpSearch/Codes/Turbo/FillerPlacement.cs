namespace ArpSearch.Codes;

/// <summary>Where filler bits stand in a block.</summary>
public enum FillerPlacement
{
    /// <summary>Before the message, as in LTE.</summary>
    Before,

    /// <summary>After the message.</summary>
    After,

    /// <summary>Each at the end of one of as many equal parts.</summary>
    Spread,
}
