using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>Which plan to run.</summary>
/// <param name="Plan">The TOML file.</param>
public sealed record BatchRequest(string Plan)
{
    internal static IReadOnlyList<OptionInfo> Options =>
        [
            new("dry-run", null, "Check the plan, and print its jobs and when it would end"),
            .. DeclaredOptions.Of<BatchRequest>(),
            CommonOptions.Db,
        ];

    /// <summary>Which of several machines this is.</summary>
    [Option("Be machine I of N; merge their databases afterwards")]
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }
}
