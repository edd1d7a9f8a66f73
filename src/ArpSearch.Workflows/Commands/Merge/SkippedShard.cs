namespace ArpSearch.Workflows;

/// <summary>A database that a merge left out.</summary>
/// <param name="Path">The file.</param>
/// <param name="Problem">Why, in a sentence.</param>
public sealed record SkippedShard(string Path, string Problem);
