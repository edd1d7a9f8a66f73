namespace ArpSearch.Workflows.Presenting;

/// <summary>
/// The forms in which designs are exported. The tables hold any number of designs, and the others one.
/// </summary>
public enum ExportFormat
{
    /// <summary>A table that reads back to the same designs.</summary>
    Csv,

    /// <summary>A table as the JSON that scripts read.</summary>
    Json,

    /// <summary>A table in the layout of a 3GPP contribution.</summary>
    Markdown,

    /// <summary>A table as a LaTeX tabular.</summary>
    Latex,

    /// <summary>The zero-based permutation, one index a line.</summary>
    Indices,

    /// <summary>AFF3CT's user interleaver.</summary>
    Aff3ct,

    /// <summary>A MATLAB script with the one-based permutation.</summary>
    Matlab,

    /// <summary>The same as for MATLAB.</summary>
    Octave,

    /// <summary>A Python module.</summary>
    Python,

    /// <summary>A C header.</summary>
    C,
}
