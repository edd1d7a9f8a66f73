using ArpSearch.Simulation;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>
/// Which stored searches to go on with. A new time or number of attempts replaces their whole budget.
/// </summary>
public sealed record ResumeRequest
{
    internal static IReadOnlyList<OptionInfo> Options => [.. DeclaredOptions.Of<ResumeRequest>(), CommonOptions.Db];

    /// <summary>Ids or labels of runs. By default every open one, or with a new budget every one.</summary>
    public IReadOnlyList<string> Runs { get; init; } = [];

    /// <summary>A new total for each run. If it is empty, each keeps its own.</summary>
    [Options("decodes")]
    public Budget Budget { get; init; } = new();

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }
}
