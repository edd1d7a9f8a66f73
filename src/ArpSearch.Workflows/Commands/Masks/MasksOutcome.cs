using ArpSearch.Search;
using ArpSearch.Workflows.Presenting;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>The best masks of a rate.</summary>
public sealed class MasksOutcome : Outcome
{
    private readonly double? ebN0Db;

    internal MasksOutcome(MaskRanking ranking)
    {
        Ranked = [.. ranking.Ranked.Select(entry => new MaskChoice(entry))];
        Examined = ranking.Examined;
        ebN0Db = ranking.Ranked[0].Bler?.EbN0Db;
    }

    /// <summary>Best first.</summary>
    public IReadOnlyList<MaskChoice> Ranked { get; }

    /// <summary>How many were examined, not counting shifts of one another.</summary>
    public int Examined { get; }

    /// <inheritdoc/>
    public override string ToText()
    {
        string heading = Invariant($"BLER at {ebN0Db} dB [95 %]");
        string table = TextTable.Of(
            Ranked,
            ("systematic / parity", row => row.Masks),
            ("feedforward", row => string.Join(',', row.Constituent.Feedforward)),
            ("free distance", row => row.FreeDistance),
            ("information", row => Invariant($"{row.MutualInformation:0.000}")),
            (heading, row => row.Bler is null ? null : ResultText.BlerWithCounts(row.Bler)),
            ("least protected first", row => string.Join(',', row.ProtectionOrder)),
            ("protograph", row => string.Join(',', row.Connections))
        );
        string link = Ranked[0].Bler is { } point ? $"Each BLER is for {LinkText.Of(point)}.\n" : "";
        return $"{table}{link}{Examined} masks examined, shifts apart. "
            + "The protograph lists pi(l) modulo the period, as --connections takes it.";
    }

    private protected override object Document() => new { Examined, Masks = Ranked.Select(choice => choice.Json()) };
}
