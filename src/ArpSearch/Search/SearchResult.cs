namespace ArpSearch.Search;

/// <summary>What a search found.</summary>
public sealed record SearchResult
{
    internal SearchResult() { }

    /// <summary>The designs, best first. A family's members follow one another, highest rate first.</summary>
    public IReadOnlyList<Design> Designs { get; internal init; } = [];

    /// <summary>
    /// Whether an exhaustive search ran to its end, so that no ARP in its space has a higher distance than the first
    /// design, or for a family a higher geometric mean of distances.
    /// </summary>
    public bool IsProvenOptimal { get; internal init; }

    /// <summary>If no design met the constraints: the stage that removed them all.</summary>
    public string? FailedStage { get; internal init; }

    /// <summary>If no design met the constraints: the one that came nearest.</summary>
    public Design? NearestMiss { get; internal init; }

    /// <summary>
    /// Whether the time ended an exhaustive search before it had a design, which says nothing of whether one exists.
    /// </summary>
    internal bool RanOutOfTime { get; init; }

    /// <summary>Why there is no design, unless the search was interrupted.</summary>
    internal string? Problem
    {
        get
        {
            if (RanOutOfTime)
            {
                return "The time ended the exhaustive search before it found a design; one may still exist. "
                    + "Allow more time.";
            }

            return FailedStage is null
                ? null
                : $"No design met the constraints: the {FailedStage} stage removed them all.";
        }
    }

    internal StageCounts StageCounts { get; init; } = new();

    /// <inheritdoc cref="FinalRace.Extrapolated"/>
    internal double[] Extrapolated { get; init; } = [];

    internal LateGain? LateGain { get; init; }

    internal long Attempts { get; init; }
}
