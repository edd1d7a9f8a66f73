using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which code to analyse, and how deeply.</summary>
/// <param name="Code">The code.</param>
public sealed record AnalyzeRequest(TurboCode Code)
{
    internal static IReadOnlyList<OptionInfo> Options =>
        [.. CodeSource.Options, .. DeclaredOptions.Of<AnalyzeRequest>(), CommonOptions.Db, CommonOptions.NoStore];

    /// <summary>Whether to search until the distance and its multiplicity are proven.</summary>
    [Option("Search exhaustively until the distance and its multiplicity are proven")]
    public bool Exact { get; init; }

    /// <summary>Lines of the spectrum. By default one; setting it also allows a longer proof.</summary>
    [Option("Lines of the spectrum (default: 1)")]
    public int? Terms { get; init; }

    /// <summary>How long to deepen the proof.</summary>
    [Option("Deepen the proof for this long, then report both bounds")]
    public TimeSpan? Time { get; init; }

    /// <summary>By default double impulse, or the exact method if <see cref="Exact"/> is set.</summary>
    [Option("How light codewords are sought, by default with the first of these")]
    public DistanceMethod? Method { get; init; }

    /// <summary>The part of a long proof to do. The store keeps its pieces, and merging stores joins them.</summary>
    [Option("With --exact: do this part of a long proof; merge the databases and run it again whole")]
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Where to give the union bound, in dB.</summary>
    [SweepOption("ebn0", "Eb/N0 values at which to give the union bound, as in 2,3 or 1:0.5:4")]
    public IReadOnlyList<double> EbN0Db { get; init; } = [];

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }

    internal static AnalyzeRequest Parse(NamedOptions options, ResultStore results, IProgress<Notice>? progress) =>
        DeclaredOptions.Read(options, new AnalyzeRequest(CodeSource.Read(options, results, progress)), progress);
}
