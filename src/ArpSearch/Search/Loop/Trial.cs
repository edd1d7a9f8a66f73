namespace ArpSearch.Search;

/// <summary>
/// The unit of work: a candidate is repaired and measured with the effort of one rung. What that yields depends on
/// nothing but these values and the seed.
/// </summary>
/// <param name="Number">Names its random stream.</param>
/// <param name="Rung">On rung 0 it first makes a new candidate.</param>
/// <param name="Candidate">The one to go on with; on rung 0 the parent, or none for a fresh one.</param>
/// <param name="Due">The work after which its result is taken in.</param>
internal sealed record Trial(long Number, int Rung, Candidate? Candidate, long Due)
{
    /// <summary>What the best of its rung needs, which says where to simulate.</summary>
    public NeededSnr[] Near { get; init; } = [];
}

/// <summary>What a trial yields: a candidate, or an interleaver that broke a constraint, or neither.</summary>
internal sealed record TrialResult(Trial Trial, StageCounts Stages, Candidate? Candidate, Violation? Violation);

/// <summary>An interleaver that broke one of the user's constraints, and by how much.</summary>
internal sealed record Violation(Stage Stage, Candidate Candidate, double Shortfall)
{
    /// <summary>A miss is nearer if it reached a later stage, or fell less short at the same one.</summary>
    public bool IsNearerThan(Violation? other) =>
        other is null || (Stage, -Shortfall).CompareTo((other.Stage, -other.Shortfall)) > 0;
}
