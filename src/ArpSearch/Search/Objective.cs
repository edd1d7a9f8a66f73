using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>What a search makes best, and the constraints that every design must meet.</summary>
public sealed record Objective
{
    private const int MostTargets = 8;

    /// <summary>By default the BLER; an exhaustive search goes by distance alone.</summary>
    [Option("The least mean Eb/N0 at the target BLERs (the default), or the highest distance", Name = "objective")]
    public SearchObjective? Kind { get; init; }

    /// <summary>The BLERs at which the designs will operate. They are ranked by the mean Eb/N0 that these need.</summary>
    [Option("The BLERs to design for (default: 1e-3,1e-6)", Value = "B1,B2")]
    public IReadOnlyList<double> TargetBler
    {
        get;
        init
        {
            Limits.InRange("The number of target BLERs", value.Count, 1, MostTargets);
            field = [.. value.Select(SnrSearch.CheckTarget).Distinct()];
        }
    } = [1e-3, 1e-6];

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
