using ArpSearch.Search;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>How the best stored design stands to a published one.</summary>
public enum ScoreboardVerdict
{
    /// <summary>No stored design has its K and rates.</summary>
    NoAnswer,

    /// <summary>It has a lower distance, or a later waterfall.</summary>
    Worse,

    /// <summary>Neither is better.</summary>
    Tie,

    /// <summary>It has a better distance, and a waterfall that is no later.</summary>
    Better,
}

/// <summary>A published design or family, and the stored one that answers it.</summary>
public sealed record ScoreboardEntry
{
    internal ScoreboardEntry(string source, IReadOnlyList<Design> published) =>
        (Source, Published) = (source, published);

    /// <summary>Its label in the table, or its line.</summary>
    public string Source { get; }

    /// <summary>The published members, highest rate first.</summary>
    public IReadOnlyList<Design> Published { get; }

    /// <summary>The answer's members, measured as the published ones were; none if there is no answer.</summary>
    public IReadOnlyList<Design> Found { get; internal init; } = [];

    /// <summary>The search that found the answer.</summary>
    public RunRecord? Run { get; internal init; }

    /// <summary>The answer's gain at each rate whose waterfall counts; null where the BLER was not reached.</summary>
    public IReadOnlyList<Gain?> Gains { get; internal init; } = [];

    /// <summary>The verdict, on distance and waterfall.</summary>
    public ScoreboardVerdict Verdict { get; internal init; }

    internal string VerdictText => Names.Of(Verdict).Replace('-', ' ');

    internal string Rates =>
        Published is [Design only] ? $"{only.Code.Rate}" : $"{Published[0].Code.Rate} to {Published[^1].Code.Rate}";
}
