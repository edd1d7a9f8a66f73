namespace ArpSearch.Workflows;

/// <summary>A figure, and the figures behind it.</summary>
public sealed class PlotOutcome : Outcome
{
    private readonly IReadOnlyList<string> legend;

    internal PlotOutcome(string? file, IReadOnlyList<ComparedCode> codes, IReadOnlyList<string> legend) =>
        (File, Codes, this.legend) = (file, codes, legend);

    /// <summary>The file written; null if the work was cancelled first.</summary>
    public string? File { get; }

    /// <summary>The codes with the points and spectra that were drawn.</summary>
    public IReadOnlyList<ComparedCode> Codes { get; }

    /// <inheritdoc/>
    public override bool Succeeded => File is not null;

    /// <inheritdoc/>
    public override string ToText() => File is null ? "No figure was written." : $"Wrote {File}.";

    private protected override object Document() =>
        new
        {
            File,
            Legend = legend,
            Designs = Codes.Select(code => code.Json(isRanked: false)),
        };
}
