using ArpSearch.Search;

namespace ArpSearch.Workflows;

/// <summary>How many candidates went into and came out of one stage of a search.</summary>
/// <param name="Stage">The stage's name.</param>
/// <param name="In">Those tested.</param>
/// <param name="Out">Those that passed.</param>
public sealed record StageCount(string Stage, long In, long Out)
{
    internal static StageCount[] Of(StageCounts counts) =>
        [.. counts.Stages().Select(stage => new StageCount(stage.Name, stage.In, stage.Out))];
}
