using ArpSearch.Codes;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>How to time the simulator.</summary>
public sealed record BenchmarkRequest
{
    internal static IReadOnlyList<OptionInfo> Options => [.. DeclaredOptions.Of<BenchmarkRequest>()];

    /// <summary>The path of an AFF3CT 3 binary to time in turn.</summary>
    [Option("An AFF3CT 3 binary (default: time this tool alone)", Value = "FILE")]
    public string? Peer { get; init; }

    /// <summary>The codes to time: LTE, DVB-RCS or DVB-RCS2.</summary>
    [Option("The codes to time, those of LTE or a DVB standard")]
    public Standard Standard { get; init; } = Standard.Lte;

    /// <summary>Runs of each case. The median counts.</summary>
    [Option("Alternating runs of each case; the median counts", Least = 1, Most = 99)]
    public int Runs { get; init; } = 5;

    /// <summary>The length of each run, which AFF3CT takes in whole seconds.</summary>
    [Option("Length of each run", Least = 1, Most = 600)]
    public int Seconds { get; init; } = 2;
}
