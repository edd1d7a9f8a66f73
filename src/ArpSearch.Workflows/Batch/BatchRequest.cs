using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Plans;

namespace ArpSearch.Workflows;

/// <summary>Which plan to run.</summary>
/// <param name="Plan">The TOML file.</param>
public sealed record BatchRequest(string Plan)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("dry-run", null, "Check the plan, and print its jobs and when it would end"),
        new("shard", "I/N", "Be machine I of N; merge their databases afterwards"),
        CommonOptions.Threads,
        CommonOptions.Db,
    ];

    /// <summary>Which of several machines this is.</summary>
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static BatchRequest Parse(string plan, NamedOptions options) =>
        new(plan)
        {
            Shard = options.Object("shard", Shard.Parse) ?? Shard.Whole,
            Threads = SimulationOptions.Threads(options),
        };
}
