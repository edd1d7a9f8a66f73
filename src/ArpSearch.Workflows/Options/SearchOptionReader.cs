using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Search;

namespace ArpSearch.Workflows.Options;

/// <summary>The options of a search, which are also the keys of a plan's job.</summary>
internal static class SearchOptionReader
{
    /// <summary>Among a stored run's options, but no user's: the number of shards that divide its pieces.</summary>
    public const string Shards = "shards";

    /// <summary>Those that decide the masks' space, which the masks command takes too.</summary>
    public static IReadOnlyList<OptionInfo> Size { get; } =
    [
        new("k", "K", "Information bits in a block, 16 to 65536"),
        new("rate", "R", "Code rate, 1/12 to 9/10"),
        new("seed", "N", "Names every random choice (default: 1)"),
    ];

    public static IReadOnlyList<OptionInfo> All { get; } =
    [
        .. Size,
        new("rates", "R1,R2", "The rates of a rate-compatible family with one interleaver"),
        new("length", "N", "The number of bits to send, in place of a rate"),
        new("objective", "NAME", "bler (default): the least Eb/N0 at the target BLER; or distance"),
        new("target-bler", "BLER", "The BLER to design for (default: 1e-3)"),
        .. SimulationOptions.Link,
        new("polynomials", "auto", "Search the constituent code too (default: feedback 13, feedforward 15)"),
        new("states", "N", "Search constituent codes of 8 or 16 states"),
        new(
            "constituents",
            "N",
            "3 designs the interleaver of a third encoder; a design to start from keeps its own (default: 2)"
        ),
        new(
            "standard",
            "NAME",
            $"The code to beat: {Names.All<Standard>()} (default: lte). A duo-binary one keeps its form"
        ),
        .. DuoBinaryOptions.All,
        new("q", "Q", "The number of layers, up to 64 (default: chosen)"),
        .. MaskOptions.All,
        new("connections", "KIND", $"{Names.All<Connections>()}, or the values pi(l) mod Q, as in 0,4,6,5,1,3,2,7"),
        new("p", "P", "With --s: a design to start from and improve"),
        new("s", "S", "The shifts of that design"),
        new("fillers", "F", "The filler bits of that design"),
        new("time", "TIME", "Wall time, as in 90s or 10m (default: 1m)"),
        new("attempts", "N", "A budget of fixed pieces of work, which makes the result reproducible"),
        new("top", "N", "Designs to report (default: 5)"),
        new("min-span", "N", "Least span"),
        new("min-girth", "N", "Least correlation girth"),
        new("min-distance", "N", "Least distance; for a family, one value or one for each rate"),
        new("parallelism", "M1,M2", "Numbers of parallel windows that must be contention-free"),
        new(
            "exhaustive",
            null,
            "Try every ARP of this K, Q and masks, and prove the highest distance, or for a family the highest mean"
        ),
        new("strategy", "NAME", "repair (default), or plain: enumerate and filter"),
        new("walkers", "N", "Designs under repair at once; at least the threads (default: 8 with --attempts)"),
        new("label", "TEXT", "A name for the run"),
    ];

    /// <summary>Checks every option; nothing is started.</summary>
    public static SearchSpace Read(NamedOptions options, int threads, int shard)
    {
        options.AtMostOne("rate", "rates", "length");
        options.AtMostOne("exhaustive", "strategy");
        bool hasCouples = DuoBinaryOptions.Apply(options);
        options = hasCouples ? DuoBinaryOptions.Spelt(options) : options;
        options.Need("parameters", "couples");
        options.Need("p", "s");
        options.Need("s", "p");
        options.Need("fillers", "p");
        int k = options.Required("k", ValueText.Integer, "--k 1504");
        PuncturingPattern[]? masks = MaskOptions.Patterns(options);
        var search = new SearchOptions(k, Rates(options))
        {
            Q = options.Integer("q"),
            Length = options.Integer("length"),
            Constituents = options.Integer("constituents") ?? 2,
            Baseline = options.Choice<Standard>("standard"),
            Objective = options.Choice<SearchObjective>("objective"),
            Link = SimulationOptions.Settings(options),
            SearchedStates = SearchedStates(options),
            Constituent = Constituent(options),
            Swap = options.Object("swap", Mask.Parse),
            Masks = masks,
            Systematic = masks is null ? MaskOptions.Systematic(options) : null,
            Termination = options.Choice<Termination>("termination") ?? default,
            Connections = ConnectionKind(options),
            Residues = Residues(options),
            Start = Start(options),
            Strategy = Strategy(options),
            Time = options.Duration("time"),
            Attempts = options.Whole("attempts"),
            Seed = options.Whole("seed") ?? 1,
            Top = options.Integer("top") ?? 5,
            MinSpan = options.Integer("min-span") ?? 0,
            MinGirth = options.Integer("min-girth") ?? 0,
            MinDistance = options.Integers("min-distance") ?? [],
            Parallelism = options.Integers("parallelism") ?? [],
            TargetBler = options.Number("target-bler") ?? 1e-3,
            Walkers = options.Integer("walkers"),
            Threads = threads,

            // Shards that divide the pieces must choose the same masks, so they share their random streams.
            Shard = options.Has(Shards) ? 0 : shard,
            ShareOfPieces = shard > 0 && options.Integer(Shards) is int count ? (shard - 1, count) : (0, 1),
        };
        var space = new SearchSpace(search);
        if (space.Options.Strategy == SearchStrategy.Exhaustive)
            ExhaustiveSearch.CheckSize(space);
        return space;
    }

    /// <summary>Masks that come without a rate give their own.</summary>
    public static CodeRate[] Rates(NamedOptions options)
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

    public static int? SearchedStates(NamedOptions options)
    {
        static string Auto(string text) =>
            text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase)
                ? text
                : throw new InvalidInputException(
                    $"'{text}' is not auto. Polynomials of your own go in --feedback and --feedforward."
                );

        bool isAuto = options.Object("polynomials", Auto) is not null;
        return options.Integer("states") ?? (isAuto ? ConstituentCode.Default.States : null);
    }

    public static Connections? ConnectionKind(NamedOptions options) =>
        HasResidues(options) ? null : options.Choice<Connections>("connections");

    public static int[]? Residues(NamedOptions options) =>
        HasResidues(options) ? options.Integers("connections") : null;

    public static ArpInterleaver? Start(NamedOptions options)
    {
        if (options.Integer("p") is not int p)
            return null;
        int length = options.Integer("couples")
            ?? (options.Required("k", ValueText.Integer) + (options.Integer("fillers") ?? 0));
        return new ArpInterleaver(length, p, options.Required("s", ValueText.Integers));
    }

    public static SearchStrategy Strategy(NamedOptions options) =>
        options.Switch("exhaustive")
            ? SearchStrategy.Exhaustive
            : options.Choice<SearchStrategy>("strategy") ?? default;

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

    private static bool HasResidues(NamedOptions options) =>
        options.Text("connections")?.Any(char.IsAsciiDigit) == true;
}
