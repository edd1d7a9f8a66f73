using ArpSearch.Search;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>Stored designs.</summary>
public sealed class ListOutcome : Outcome
{
    internal ListOutcome(IReadOnlyList<Design> designs) => Designs = designs;

    /// <summary>By K and falling rate, and best first within each.</summary>
    public IReadOnlyList<Design> Designs { get; }

    /// <inheritdoc/>
    public override string ToText() => Designs.Count == 0 ? "No designs." : DesignText.Table(Designs);

    private protected override object Document() => new { Designs = DesignJson.Of(Designs) };
}
