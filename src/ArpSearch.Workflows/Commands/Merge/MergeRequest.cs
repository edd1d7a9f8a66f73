using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>Which databases to merge.</summary>
/// <param name="Databases">The files to add. They are not changed.</param>
public sealed record MergeRequest(IReadOnlyList<string> Databases)
{
    internal static IReadOnlyList<OptionInfo> Options => [.. DeclaredOptions.Of<MergeRequest>(), CommonOptions.Db];

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }
}
