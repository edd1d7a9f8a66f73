using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Reading;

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

        if (code.Filling is { Placement: not FillerPlacement.Before })
        {
            throw new InvalidInputException(
                $"A search puts fillers before the message, so it cannot start from design {code.Id}."
            );
        }
        ArpInterleaver arp = AsArp(code);
        var masks = code.Selection as PuncturingPattern;
        bool searchesPolynomials = code.Swap is null && (given.Has("states") || given.Has("polynomials"));
        bool ownMasks =
            MaskChoices.Any(given.Has)
            || (
                given.Object("rate", CodeOptions.ReadRate) is CodeRate rate
                && rate != masks?.RateFor(code.Constituent.Inputs)
            );

        // Left unnamed, the usual polynomials let three encoders add a parity where the rate needs one.
        bool keepsUsual =
            ownMasks && given.Has("constituents") && code.Constituent.ToString() == ConstituentCode.Default.ToString();
        IReadOnlyList<string> feedforward = code.Constituent.Feedforward;
        (string Name, string? Value)[] inherited =
        [
            ("k", $"{code.K}"),
            ("couples", code.Swap is null ? null : $"{arp.Length}"),
            ("swap", code.Swap?.ToString()),
            ("p", $"{arp.P}"),
            ("s", string.Join(',', arp.S)),
            ("constituents", code.ThirdInterleaver is null ? null : "3"),
            ("fillers", code.Filling is null ? null : $"{code.Fillers}"),
            ("feedback", searchesPolynomials || keepsUsual ? null : code.Constituent.Feedback),
            ("termination", Names.Of(code.Termination)),
            (
                "feedforward",
                searchesPolynomials || keepsUsual
                    ? null
                    : string.Join(',', ownMasks && code.Swap is null ? feedforward.Take(1) : feedforward)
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
                $"Design {code.Id} has an interleaver without parameters: a search can only start from an ARP or a QPP."
            ),
        };
}
