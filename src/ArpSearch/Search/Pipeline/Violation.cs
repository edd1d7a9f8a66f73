using System.Text.Json.Serialization;

namespace ArpSearch.Search;

/// <summary>An interleaver that broke one of the user's constraints.</summary>
internal sealed record Violation(
    Stage Stage,
    [property: JsonPropertyName("Recipe")] int Configuration,
    int P,
    int[] S,
    double Shortfall
);
