using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>A code with what has been measured of it.</summary>
/// <param name="Code">The code.</param>
public sealed record Design(TurboCode Code)
{
    /// <summary>Its distance, if measured.</summary>
    public DistanceEstimate? Distance { get; init; }

    /// <summary>Its counted error rates.</summary>
    public IReadOnlyList<BlerPoint> Bler { get; init; } = [];

    /// <summary>Its error rates as estimated from rare events.</summary>
    public IReadOnlyList<BlerEstimate> Estimates { get; init; } = [];

    /// <summary>
    /// What it needs for the targets of the search that it won, in their order, and then for BLER 1e-3, 1e-6 and 1e-9. These
    /// are measured on fresh noise, as far as that search's time allowed.
    /// </summary>
    public IReadOnlyList<OperatingResult> Curve { get; init; } = [];

    /// <summary>The point of <see cref="Curve"/> for the first target.</summary>
    public OperatingResult? AtTarget => Curve.Count > 0 ? Curve[0] : null;

    /// <summary>Its place in a search, from 1. The members of a family share one.</summary>
    public int? Rank { get; init; }

    /// <summary>
    /// Its group in the BLER race, from 1. The race could not separate the designs of one group.
    /// </summary>
    public int? Tier { get; init; }

    /// <summary>Whether its search ranked another design in the same group.</summary>
    public bool IsTied { get; init; }

    /// <summary>The id of the highest-rate member of its rate-compatible family, if it has one.</summary>
    public string? Family { get; init; }

    /// <summary>What the stored search that ranked it noted.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
