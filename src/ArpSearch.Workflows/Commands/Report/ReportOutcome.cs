namespace ArpSearch.Workflows;

/// <summary>A report that has been written.</summary>
public sealed class ReportOutcome : Outcome
{
    internal ReportOutcome(IReadOnlyList<string> files) => Files = files;

    /// <summary>The HTML file, then any plots.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <inheritdoc/>
    public override string ToText() =>
        Files.Count > 1 ? $"Wrote {Files[0]} and {Files.Count - 1} plots." : $"Wrote {Files[0]}.";

    private protected override object Document() => new { Files };
}
