using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>Turns a known design into the options of a search that improves it.</summary>
internal static class StartingDesign
{
    private static readonly string[] MaskChoices = ["rates", "length", "masks", "parity", "systematic"];

    /// <summary>The design fills in whatever the user has not given.</summary>
    public static NamedOptions FillIn(NamedOptions given, TurboCode code)
    {
        given.AtMostOne("design", "table", "p");
        if (given.Integer("k") is int k && k != code.K)
        {
            throw new InvalidInputException(
                $"Design {code.Id} has K = {code.K}, not {k}: start from a design for this K, or leave --k out."
            );
        }

        ArpInterleaver arp = AsArp(code);
        var masks = code.Selection as PuncturingPattern;
        bool searchesPolynomials = SearchOptionReader.SearchedStates(given) is not null;
        bool ownMasks =
            MaskChoices.Any(given.Has)
            || (given.Object("rate", CodeOptions.ReadRate) is CodeRate rate && rate != masks?.Rate);
        IReadOnlyList<string> feedforward = code.Constituent.Feedforward;
        (string Name, string? Value)[] inherited =
        [
            ("k", $"{code.K}"),
            ("p", $"{arp.P}"),
            ("s", string.Join(',', arp.S)),
            ("fillers", code.Filling is null ? null : $"{code.Fillers}"),
            ("feedback", searchesPolynomials ? null : code.Constituent.Feedback),
            ("termination", Names.Of(code.Termination)),
            (
                "feedforward",
                searchesPolynomials ? null : string.Join(',', ownMasks ? feedforward.Take(1) : feedforward)
            ),
            ("masks", ownMasks ? null : masks?.ToString()),
        ];
        return given.With([.. inherited.Where(option => !given.Has(option.Name))]);
    }

    private static ArpInterleaver AsArp(TurboCode code) =>
        code.Interleaver switch
        {
            ArpInterleaver arp => arp,
            QppInterleaver qpp => qpp.ToArp(),
            _ => throw new InvalidInputException(
                $"Design {code.Id} has an explicit permutation: a search can only start from an ARP or a QPP."
            ),
        };
}
