namespace ArpSearch.Search;

/// <summary>One fixed piece of work. What it yields depends on nothing but these values and the seed.</summary>
/// <param name="Number">Names its random stream.</param>
/// <param name="Configuration">The index of its configuration.</param>
/// <param name="Walker">The design to go on with; none to build a new one.</param>
/// <param name="WeightLimits">By rate: the weight up to which words count against a design.</param>
/// <param name="ScoreToBeat">What a design must beat to be worth measuring.</param>
internal sealed record Attempt(
    long Number,
    int Configuration,
    Walker? Walker,
    int[] WeightLimits,
    DistanceScore ScoreToBeat
);
