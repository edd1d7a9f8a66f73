using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// A search as text: the options of the command, which are also the keys of a plan's job. Most are declared with
/// their properties. Listed here are those that several spellings, or several options together, stand for.
/// </summary>
internal static class SearchText
{
    /// <summary>Those that the masks command takes too.</summary>
    public static IReadOnlyList<OptionInfo> Size { get; } =
    [new("k", "K", "Information bits in a block, 16 to 65536"), new("rate", "R", "Code rate, 1/12 to 9/10")];

    public static IReadOnlyList<OptionInfo> Options =>
        field ??= [
            .. Size,
            new("rates", "R1,R2", "The rates of a rate-compatible family with one interleaver") { IsList = true },
            .. DuoBinaryOptions.All,
            .. MaskOptions.All,
            new("polynomials", "auto", "Search the constituent code too (default: feedback 13, feedforward 15)"),
            new("connections", "KIND", $"{Names.All<Connections>()}, or the values pi(l) mod Q, as in 0,4,6,5,1,3,2,7")
            {
                IsList = true,
            },
            new("p", "P", "With --s: a design to start from and improve"),
            new("s", "S", "The shifts of that design") { IsList = true },
            new("fillers", "F", "The filler bits of that design"),
            new(
                "exhaustive",
                null,
                "Try every ARP of this K, Q and masks, and prove the highest distance, or for a family the highest mean"
            ),
            .. DeclaredOptions.Of<SearchRequest>(),
        ];

    /// <summary>Reads each value. Whether they fit together is for <see cref="SearchRequest.Space"/> to say.</summary>
    public static SearchRequest Read(NamedOptions options)
    {
        options.AtMostOne("rate", "rates", "length");
        options.AtMostOne("exhaustive", "strategy");
        options = DuoBinaryOptions.Apply(options) ? DuoBinaryOptions.Spelt(options) : options;
        options.Need("parameters", "couples");
        options.Need("p", "s");
        options.Need("s", "p");
        options.Need("fillers", "p");
        int k = options.Required("k", ValueText.Integer, "--k 1504");
        PuncturingPattern[]? masks = MaskOptions.Patterns(options);
        bool hasResidues = options.Text("connections")?.Any(char.IsAsciiDigit) == true;
        var search = new SearchRequest(k, Rates(options))
        {
            SearchedStates = options.Value("polynomials", StatesForAuto),
            Constituent = Constituent(options),
            Swap = options.Object("swap", Mask.Parse),
            Masks = masks,
            Systematic = masks is null ? MaskOptions.Systematic(options) : null,
            Termination = options.Choice<Termination>("termination") ?? default,
            Connections = hasResidues ? null : options.Choice<Connections>("connections"),
            Residues = hasResidues ? options.Integers("connections") : null,
            Start = Start(options, k),
            Strategy = options.Switch("exhaustive") ? SearchStrategy.Exhaustive : default,
        };
        return DeclaredOptions.Read(options, search);
    }

    /// <summary>Options that <see cref="Read"/> turns into the same search.</summary>
    public static NamedOptions Write(SearchRequest search)
    {
        ConstituentCode? code = search.Constituent;
        bool hasCouples = code?.IsDuoBinary == true;
        bool spellsCouples = hasCouples && DuoBinaryStandard.Of(search.Baseline) is null;
        return NamedOptions
            .None.With("k", search.K)
            .With(search.Rates.Count == 1 ? "rate" : "rates", search.Length is null ? search.Rates : null)
            .With("couples", spellsCouples ? search.K / 2 : null)
            .With("states", spellsCouples ? code?.States : null)
            .With("feedback", hasCouples ? null : code?.Feedback)
            .With("feedforward", hasCouples ? null : code?.Feedforward)
            .With("swap", search.Swap)
            .With("masks", search.Masks is null ? null : string.Join(';', search.Masks))
            .With("systematic", search.Systematic)
            .With("termination", search.Termination == default ? null : search.Termination)
            .With("connections", (object?)search.Residues ?? search.Connections)
            .With("p", search.Start?.P)
            .With("s", search.Start?.S)
            .With("fillers", search.Start?.Length > search.K ? search.Start.Length - search.K : null)
            .With([.. DeclaredOptions.Changes(new SearchRequest(search.K, search.Rates), search with { Threads = 0 })]);
    }

    /// <summary>Masks that come without a rate give their own.</summary>
    private static CodeRate[] Rates(NamedOptions options)
    {
        if (options.Has("rates"))
            return options.Required("rates", text => Array.ConvertAll(ValueText.Items(text), CodeOptions.ReadRate));
        if (options.Integer("length") is int length)
            return [new CodeRate(options.Required("k", ValueText.Integer, "--k 1723"), Limits.CheckSentBits(length))];
        if (!options.Has("rate") && MaskOptions.Patterns(options) is { } masks)
        {
            return
            [
                .. masks.Select(pattern =>
                    ((PuncturingPattern)pattern.For(options.Integer("constituents") ?? 2)).RateFor(
                        DuoBinaryOptions.Apply(options) ? 2 : 1
                    )
                ),
            ];
        }
        if (!options.Has("rate") && options.Has("standard"))
            return [new CodeRate(1, 3)];
        return [options.Required("rate", CodeOptions.ReadRate, "--rate 2/3")];
    }

    private static int StatesForAuto(string text) =>
        text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase)
            ? ConstituentCode.Default.States
            : throw new InvalidInputException(
                $"'{text}' is not auto. Polynomials of your own go in --feedback and --feedforward."
            );

    private static ArpInterleaver? Start(NamedOptions options, int k) =>
        options.Integer("p") is int p
            ? new ArpInterleaver(
                options.Integer("couples") ?? (k + (options.Integer("fillers") ?? 0)),
                p,
                options.Required("s", ValueText.Integers)
            )
            : null;

    private static ConstituentCode? Constituent(NamedOptions options)
    {
        if (!options.Has("feedback") && !options.Has("feedforward"))
            return null;
        ConstituentCode binary = MaskOptions.Constituent(options);
        var code = new CodeDescription
        {
            Couples = options.Integer("couples"),
            Feedback = binary.Feedback,
            Feedforward = binary.Feedforward,
        };
        return code.ToConstituent();
    }
}
