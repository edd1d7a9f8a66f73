using ArpSearch.Codes;

namespace ArpSearch.Workflows.Reading;

/// <summary>The options that spell out one turbo code, on the command line or in a table's row.</summary>
internal static class CodeOptions
{
    public static IReadOnlyList<OptionInfo> All { get; } =
    [
        new("k", "K", "Information bits in a block"),
        new("p", "P", "ARP step: pi(i) = (P*i + S[i mod Q]) mod K"),
        new("s", "S", "ARP shifts, as in 0,89,528"),
        new("q", "Q", "The number of shifts, as a check"),
        new("qpp", "F1,F2", "QPP interleaver: pi(i) = (f1*i + f2*i^2) mod K"),
        new("lte", null, "The LTE interleaver for this K (40 to 8192)"),
        new("standard", "NAME", $"A standard's code of this K and rate: {Names.All<Standard>()}"),
        new("permutation", "FILE", "A list of indices, two columns, an array literal or a ROM image"),
        .. DuoBinaryOptions.All,
        new("states", "N", "The states of a duo-binary code; for a binary one, a check"),
        new("third-p", "P", "With --third-s: the ARP of a third constituent encoder"),
        new("third-s", "S", "Its shifts"),
        new("third-qpp", "F1,F2", "A QPP for the third encoder instead"),
        new("third-permutation", "FILE", "Or any permutation"),
        .. MaskOptions.All,
        new("rate", "R", "With masks, a check; without, the rate to match to"),
        new("length", "N", "Bits to send, by rate matching or from a family's nested masks"),
        new(
            "rate-matching",
            "SCHEME",
            $"{Names.All<RateMatchingScheme>()} (default: circular-buffer; for UMTS its own)"
        ),
        new("rv", "0-3", "Redundancy version (default: 0); a list such as 0,2,3,1 for retransmissions"),
        new("chase", "N", "Send the same bits N times, for Chase combining"),
        new("sizing", "METHOD", $"For --lte with a size outside the table: {Names.All<Sizing>()}"),
        new("fillers", "F", "Known zeros in the block; the interleaver has length K + F"),
        new("filling", "1|2", "Filling method: 1 keeps the fillers' parity bits, 2 drops them (default: 1)"),
        new("filler-placement", "NAME", $"{Names.All<FillerPlacement>()} (default: before the message)"),
    ];

    /// <param name="options">The options.</param>
    /// <param name="note">Takes what was assumed in reading them.</param>
    public static TurboCode Read(NamedOptions options, Action<string>? note = null)
    {
        TurboCode code = Describe(options, note).ToCode();
        CheckRate(options, code);
        if (note is not null && GeneratorList.Doubt(options) is string doubt)
            note(doubt);
        return code;
    }

    /// <summary>A rate beside masks must be theirs, or that of the code with its tail and filler bits.</summary>
    public static void CheckRate(NamedOptions options, TurboCode code)
    {
        BitSelection first = code.Selection.First;
        CodeRate given = first is PuncturingPattern masks ? masks.RateFor(code.Constituent.Inputs) : code.Rate;
        bool matched = first is RateMatching && !options.Has("length");
        if (
            options.Object("rate", ReadRate) is CodeRate claimed
            && !matched
            && claimed != given
            && claimed != code.Rate
        )
        {
            throw new InvalidInputException(
                $"The {(code.Selection is PuncturingPattern ? "masks " : "")}{code.Selection} give rate {given}, "
                    + $"not {claimed}. Correct the one or the other."
            );
        }
    }

    public static CodeRate ReadRate(string text) => CodeRate.Parse(ValueText.Plain(text));

    public static CodeDescription Describe(NamedOptions options, Action<string>? note = null)
    {
        options = StandardOptions.Expanded(options);
        ConstituentCode constituent = MaskOptions.Constituent(options);
        if (options.Integer("states") is int states && states != constituent.States)
        {
            throw new InvalidInputException(
                $"{options.Place("states")}: feedback {constituent.Feedback} has {constituent.States} states, "
                    + $"not {states}. Give the polynomials as feedback and feedforward."
            );
        }

        bool endsAsLte = (options.Has("qpp") || options.Switch("lte")) && !options.Has("couples");
        Termination usual = endsAsLte ? Termination.Lte : Termination.TailBiting;
        return WithSelection(
            options,
            InterleaverOptions.Describe(options, note) with
            {
                Chase = options.Integer("chase"),
                Feedback = constituent.Feedback,
                Feedforward = constituent.Feedforward,
                Termination = options.Choice<Termination>("termination") ?? usual,
            }
        );
    }

    private static CodeDescription WithSelection(NamedOptions options, CodeDescription code)
    {
        options.Need("rv", "length", "rate");
        int[] versions = [.. options.Integers("rv") ?? [0], .. options.Integers("later-rv") ?? []];
        bool hasThird = code.ThirdP is not null || code.ThirdQpp is not null || code.ThirdPermutation is not null;
        options.Need("rate-matching", "length", "rate");
        PuncturingPattern[]? patterns = MaskOptions.Patterns(options);
        int? length = options.Integer("length");
        if (patterns is null && !options.Has("systematic"))
        {
            // An ARP that is said to have its mother code's rate is that code; LTE is always matched.
            CodeRate? rate = options.Object("rate", ReadRate);
            bool isMother =
                rate == new CodeRate(1, 1 + ((hasThird ? 3 : 2) * code.Feedforward.Count))
                && !options.Has("rate-matching")
                && !options.Has("rv")
                && !options.Switch("lte");
            length ??= rate is null || isMother ? null : (int)Math.Min(Math.Round(code.K / rate.Value), int.MaxValue);
            return length is null
                ? code
                : code with
                {
                    RateMatching = options.Choice<RateMatchingScheme>("rate-matching")
                        ?? StandardOptions.UsualScheme(options),
                    Length = length,
                    Rv = versions.FirstOrDefault(-1),
                    LaterRv = versions.Length > 1 ? versions[1..] : null,
                };
        }

        if (options.Has("rate-matching") || options.Has("rv") || (patterns?.Length > 1) != length.HasValue)
        {
            throw new InvalidInputException(
                "Masks and a length go together only for a family: give one set of masks, or a length alone, "
                    + "or a length with nested sets separated by ';'."
            );
        }

        return patterns switch
        {
            null => code with { Systematic = MaskOptions.Systematic(options) },
            [PuncturingPattern only] => code.With(only),
            _ => code with { NestedMasks = patterns, Length = length },
        };
    }
}
