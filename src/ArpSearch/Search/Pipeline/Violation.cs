namespace ArpSearch.Search;

/// <summary>An interleaver that broke one of the user's constraints.</summary>
internal sealed record Violation(Stage Stage, int Configuration, int P, int[] S, double Shortfall);
