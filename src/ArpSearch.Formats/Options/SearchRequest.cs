using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Search;

namespace ArpSearch.Formats.Options;

/// <summary>The options of a search, which are also the keys of a plan's job.</summary>
internal static class SearchRequest
{
    /// <summary>Those that decide the masks' space, which the masks command takes too.</summary>
    public static IReadOnlyList<Field> Size { get; } =
    [
        new("k", "K", "Information bits in a block, 16 to 65536"),
        new("rate", "R", "Code rate, 1/12 to 9/10"),
        new("seed", "N", "Names every random choice (default: 1)"),
    ];

    public static IReadOnlyList<Field> All { get; } =
    [
        .. Size,
        new("rates", "R1,R2", "The rates of a rate-compatible family with one interleaver"),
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
        new("target-bler", "BLER", "The operating point at which designs are ranked (default: 1e-3)"),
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
    public static SearchSpace Read(Fields fields, int threads, int shard)
    {
        fields.AtMostOne("rate", "rates");
        fields.AtMostOne("exhaustive", "strategy");
        fields.Need("p", "s");
        fields.Need("s", "p");
        fields.Need("fillers", "p");
        int k = fields.Required("k", Spelling.Integer, "--k 1504");
        PuncturingPattern[]? masks = MaskOptions.Patterns(fields);
        CodeRate[] rates = fields.Object("rates", text => Spelling.Items(text).Select(CodeOptions.ReadRate).ToArray())
            ?? (
                masks is not null && !fields.Has("rate")
                    ? [.. masks.Select(pattern => pattern.Rate)]
                    : [fields.Required("rate", CodeOptions.ReadRate, "--rate 2/3")]
            );
        bool residues = fields.Text("connections")?.Any(char.IsAsciiDigit) == true;
        var space = new SearchSpace(
            new SearchOptions(k, rates)
            {
                Q = fields.Integer("q"),
                Constituent = MaskOptions.Constituent(fields),
                Masks = masks,
                Systematic = masks is null ? MaskOptions.Systematic(fields) : null,
                Termination = fields.Choice<Termination>("termination") ?? default,
                Connections = residues ? null : fields.Choice<Connections>("connections"),
                Residues = residues ? fields.Integers("connections") : null,
                Start = fields.Integer("p") is int p
                    ? new ArpInterleaver(k + (fields.Integer("fillers") ?? 0), p, fields.Integers("s")!)
                    : null,
                Strategy = fields.Switch("exhaustive")
                    ? SearchStrategy.Exhaustive
                    : fields.Choice<SearchStrategy>("strategy") ?? default,
                Time = fields.Duration("time"),
                Attempts = fields.Whole("attempts"),
                Seed = fields.Whole("seed") ?? 1,
                Top = fields.Integer("top") ?? 5,
                MinSpan = fields.Integer("min-span") ?? 0,
                MinGirth = fields.Integer("min-girth") ?? 0,
                MinDistance = fields.Integers("min-distance") ?? [],
                Parallelism = fields.Integers("parallelism") ?? [],
                TargetBler = fields.Number("target-bler") ?? 1e-3,
                Walkers = fields.Integer("walkers"),
                Threads = threads,
                Shard = shard,
            }
        );
        if (space.Options.Strategy == SearchStrategy.Exhaustive)
            ExhaustiveSearch.CheckSize(space);
        return space;
    }
}
