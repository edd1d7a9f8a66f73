using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>Which databases to merge.</summary>
/// <param name="Databases">The files to add. They are not changed.</param>
public sealed record MergeRequest(IReadOnlyList<string> Databases)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } = [CommonOptions.Threads, CommonOptions.Db];

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static MergeRequest Parse(IReadOnlyList<string> databases, NamedOptions options) =>
        new(databases) { Threads = SimulationOptions.Threads(options) };
}
