namespace ArpSearch.Search;

/// <summary>What an attempt yields.</summary>
internal sealed record AttemptResult(Attempt Attempt, StageCounts StageCounts)
{
    public Walker? Walker { get; init; }

    public Candidate? Candidate { get; init; }

    public Violation? Violation { get; init; }
}
