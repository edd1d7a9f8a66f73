using ArpSearch.Search;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>What checking one row found.</summary>
public sealed record VerifiedRow
{
    internal VerifiedRow(TableRow row, Design? design, IReadOnlyList<string> problems, IReadOnlyList<string> notes) =>
        (Row, Design, Problems, Notes) = (row, design, problems, notes);

    /// <summary>The line or spreadsheet row where it starts.</summary>
    public int Line => Row.Line;

    /// <summary>Its label in the table, if it has one.</summary>
    public string? Source => Row.Fields.Text("source");

    /// <summary>Its code with what was measured, unless it is no code.</summary>
    public Design? Design { get; }

    /// <summary>Why it fails.</summary>
    public IReadOnlyList<string> Problems { get; internal init; }

    /// <summary>What is worth knowing, but no failure.</summary>
    public IReadOnlyList<string> Notes { get; internal init; }

    /// <summary>
    /// A rough estimate of the seconds that a proof of its distance and multiplicity would take, if that is open.
    /// </summary>
    public double? ProofSeconds => Design?.Distance?.CostToFinish?.Seconds;

    /// <summary>Whether it passes.</summary>
    public bool Ok => Problems.Count == 0;

    /// <summary>What the row took, where its distance was to be proven.</summary>
    internal double? Seconds { get; init; }

    internal TableRow Row { get; }
}
