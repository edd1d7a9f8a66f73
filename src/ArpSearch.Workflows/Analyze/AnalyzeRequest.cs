using ArpSearch.Codes;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Plans;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which code to analyse, and how deeply.</summary>
/// <param name="Code">The code.</param>
public sealed record AnalyzeRequest(TurboCode Code)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        .. CodeSource.Options,
        new("exact", null, "Search exhaustively until the distance and its multiplicity are proven"),
        new("terms", "N", "Lines of the spectrum (default: 1)"),
        new("time", "TIME", "Deepen the proof for this long, then report both bounds"),
        new("shard", "I/N", "With --exact: do this part of a long proof; merge the databases and run it again whole"),
        new("method", "NAME", $"{Names.All<AnalysisMethod>()} (default: double-impulse)"),
        new("ebn0", "DB", "Eb/N0 values at which to give the union bound, as in 2,3 or 1:0.5:4"),
        CommonOptions.Threads,
        CommonOptions.Db,
        CommonOptions.NoStore,
    ];

    /// <summary>Whether to search until the distance and its multiplicity are proven.</summary>
    public bool Exact { get; init; }

    /// <summary>Lines of the spectrum. By default one; setting it also allows a longer proof.</summary>
    public int? Terms { get; init; }

    /// <summary>How long to deepen the proof.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>By default double impulse, or the exact method if <see cref="Exact"/> is set.</summary>
    public AnalysisMethod? Method { get; init; }

    /// <summary>The part of a long proof to do. The store keeps its pieces, and merging stores joins them.</summary>
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Where to give the union bound, in dB.</summary>
    public IReadOnlyList<double> EbN0Db { get; init; } = [];

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>
    /// Takes the outcome before it is stored, so that an hour's proof survives a database that fails.
    /// </summary>
    public Action<AnalyzeOutcome>? BeforeStoring { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static AnalyzeRequest Parse(NamedOptions options, ResultStore results, IProgress<Notice>? progress = null) =>
        new(CodeSource.Read(options, results, progress))
        {
            Time = options.Duration("time"),
            EbN0Db = SnrOptions.Points(options, "ebn0", progress),
            Method = options.Choice<AnalysisMethod>("method"),
            Exact = options.Switch("exact"),
            Shard = options.Object("shard", Shard.Parse) ?? Shard.Whole,
            Terms = options.Integer("terms"),
            Threads = SimulationOptions.Threads(options),
        };
}
