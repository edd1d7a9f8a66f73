using ArpSearch.Codes;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>How to time the simulator.</summary>
public sealed record BenchmarkRequest
{
    private const int DefaultRuns = 5;
    private const int DefaultSeconds = 2;

    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("peer", "FILE", "An AFF3CT 3 binary (default: time this tool alone)"),
        new("standard", "NAME", "The codes to time: lte (default), dvb-rcs, dvb-rcs2"),
        new("runs", "N", "Alternating runs of each case; the median counts (default: 5)"),
        new("seconds", "N", "Length of each run (default: 2)"),
    ];

    /// <summary>The path of an AFF3CT 3 binary to time in turn.</summary>
    public string? Peer { get; init; }

    /// <summary>The codes to time: LTE, DVB-RCS or DVB-RCS2.</summary>
    public Standard Standard { get; init; } = Standard.Lte;

    /// <summary>Runs of each case. The median counts.</summary>
    public int Runs { get; init; } = DefaultRuns;

    /// <summary>The length of each run, which AFF3CT takes in whole seconds.</summary>
    public int Seconds { get; init; } = DefaultSeconds;

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static BenchmarkRequest Parse(NamedOptions options) =>
        new()
        {
            Peer = options.Text("peer"),
            Standard = options.Choice<Standard>("standard") ?? Standard.Lte,
            Runs = options.Integer("runs", 1, 99) ?? DefaultRuns,
            Seconds = options.Integer("seconds", 1, 600) ?? DefaultSeconds,
        };
}
