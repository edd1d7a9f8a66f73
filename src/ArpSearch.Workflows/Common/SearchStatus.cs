using ArpSearch.Search;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>A running search. Its members follow the search, and any thread may read them at any time.</summary>
public sealed class SearchStatus
{
    private readonly Func<TimeSpan> remaining;
    private volatile Snapshot now = new(null, 0, [], "nothing yet");

    internal SearchStatus(string title, Func<TimeSpan> remaining) => (Title, this.remaining) = (title, remaining);

    private sealed record Snapshot(SearchPhase? Phase, long Attempts, StageCount[] Stages, string Best)
    {
        public bool HasPieces { get; init; }
    }

    /// <summary>Its label, K and rate.</summary>
    public string Title { get; }

    /// <summary>The attempts done.</summary>
    public long Attempts => now.Attempts;

    /// <summary>The candidates into and out of each stage so far.</summary>
    public IReadOnlyList<StageCount> Stages => now.Stages;

    /// <summary>One line about the best design so far.</summary>
    public string Best => now.Best;

    /// <summary>About how long it will still take.</summary>
    public TimeSpan Remaining => remaining();

    internal SearchPhase? Phase => now.Phase;

    /// <summary>What it is doing, and for how much longer.</summary>
    public override string ToString()
    {
        string activity = Phase switch
        {
            SearchPhase.Interleavers when now.HasPieces =>
                $"trying every interleaver, {Attempts} of {ExhaustiveSearch.Pieces} pieces done",
            SearchPhase.Interleavers => $"designing interleavers, {Attempts} attempts done",
            SearchPhase.Measurement => "measuring the winner and the baseline on fresh noise",
            SearchPhase.Finalists => "measuring the finalists again",
            SearchPhase.Race => "ranking by BLER",
            _ => "choosing masks",
        };
        return $"{activity}, about {ValueText.Readable(Remaining)} left";
    }

    internal void Update(SearchPhase phase, SearchState state) =>
        now = now with
        {
            Phase = phase,
            Attempts = state.Attempts,

            HasPieces = state.Pieces is not null,
            Stages = StageCount.Of(state.StageCounts),
        };

    internal void UpdateBest(string best) => now = now with { Best = best };
}
