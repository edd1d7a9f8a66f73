using System.Text.Json.Serialization;
using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>A design under repair, as it is handed from one attempt to the next.</summary>
/// <param name="P">The interleaver's step.</param>
/// <param name="S">Its shifts.</param>
/// <param name="SpanAndGirth">The span and girth that it keeps.</param>
internal sealed record Walker(int P, int[] S, [property: JsonPropertyName("Geometry")] SpanAndGirth SpanAndGirth)
{
    /// <summary>Attempts spent on it.</summary>
    public int Age { get; init; }

    /// <summary>By rate: the weight up to which <see cref="Words"/> were collected. Empty if none were.</summary>
    [JsonPropertyName("Horizons")]
    public int[] WeightLimits { get; init; } = [];

    /// <summary>Its known light messages.</summary>
    public int[][] Words { get; init; } = [];

    /// <summary>The best that it has been.</summary>
    public DistanceScore Best { get; init; } = DistanceScore.Worst;
}

/// <summary>One fixed piece of work. What it yields depends on nothing but these values and the seed.</summary>
/// <param name="Number">Names its random stream.</param>
/// <param name="Configuration">The index of its configuration.</param>
/// <param name="Walker">The design to go on with; none to build a new one.</param>
/// <param name="WeightLimits">By rate: the weight up to which words count against a design.</param>
/// <param name="ScoreToBeat">What a design must beat to be worth measuring.</param>
internal sealed record Attempt(
    long Number,
    [property: JsonPropertyName("Recipe")] int Configuration,
    Walker? Walker,
    [property: JsonPropertyName("Horizons")] int[] WeightLimits,
    [property: JsonPropertyName("Bar")] DistanceScore ScoreToBeat
);

/// <summary>An interleaver on its way to the ranking.</summary>
/// <param name="Configuration">The index of its configuration.</param>
/// <param name="P">Its step.</param>
/// <param name="S">Its shifts.</param>
/// <param name="Words">Its known light messages.</param>
internal sealed record Candidate(
    [property: JsonPropertyName("Recipe")] int Configuration,
    int P,
    int[] S,
    int[][] Words
)
{
    /// <summary>By rate, once measured.</summary>
    public DistanceEstimate[] Distances { get; init; } = [];

    [JsonPropertyName("Quality")]
    public DistanceScore Score { get; init; }

    /// <summary>The same for all shifts and mirror images of the design.</summary>
    public string Key { get; init; } = "";
}

/// <summary>An interleaver that broke one of the user's constraints.</summary>
internal sealed record Violation(
    Stage Stage,
    [property: JsonPropertyName("Recipe")] int Configuration,
    int P,
    int[] S,
    double Shortfall
);

/// <summary>What an attempt yields.</summary>
internal sealed record AttemptResult(Attempt Attempt, StageCounts StageCounts)
{
    public Walker? Walker { get; init; }

    public Candidate? Candidate { get; init; }

    public Violation? Violation { get; init; }
}
