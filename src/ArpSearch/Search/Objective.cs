using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>What a search makes best, and the constraints that every design must meet.</summary>
public sealed record Objective
{
    /// <summary>By default the BLER; the plain and exhaustive strategies go by distance alone.</summary>
    [Option("The least Eb/N0 at the target BLER (the default), or the highest distance", Name = "objective")]
    public SearchObjective? Kind { get; init; }

    /// <summary>The BLER at which the designs will operate, and are ranked.</summary>
    [Option("The BLER to design for", Value = "BLER")]
    public double TargetBler
    {
        get;
        init => field = SnrSearch.CheckTarget(value);
    } = 1e-3;

    /// <summary>The least span.</summary>
    [Option("Least span")]
    public int MinSpan
    {
        get;
        init => field = Limits.InRange("The least span", value, 0, Limits.MaxLength);
    }

    /// <summary>The least correlation girth.</summary>
    [Option("Least correlation girth")]
    public int MinGirth
    {
        get;
        init => field = Limits.InRange("The least girth", value, 0, Limits.MaxLength);
    }

    /// <summary>The least distance: one value, or one for each rate.</summary>
    [Option("Least distance; for a family, one value or one for each rate", Value = "N")]
    public IReadOnlyList<int> MinDistance
    {
        get;
        init => field = [.. value.Select(least => Limits.InRange("The least distance", least, 0, Limits.MaxLength))];
    } = [];

    /// <summary>Numbers of parallel windows for which the interleaver must be contention-free.</summary>
    [Option("Numbers of parallel windows that must be contention-free", Value = "M1,M2")]
    public IReadOnlyList<int> Parallelism
    {
        get;
        init => field = [.. value.Select(m => Limits.InRange("A degree of parallelism", m, 1, Limits.MaxLength))];
    } = [];
}
