using ArpSearch.Search;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>How our design stands to a published one.</summary>
public enum ScoreboardVerdict
{
    /// <summary>No design of ours has its K and rates.</summary>
    NoAnswer,

    /// <summary>It is behind at some BLER. By distance: it has a lower one, or a later waterfall.</summary>
    Worse,

    /// <summary>Neither is better.</summary>
    Tie,

    /// <summary>
    /// It is ahead at some BLER and behind at none. By distance: it has a better one, and a waterfall that is no later.
    /// </summary>
    Better,
}

/// <summary>A published design or family, and ours that answers it.</summary>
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

    /// <summary>The search that found the answer, if that is known.</summary>
    public RunRecord? Run { get; internal init; }

    /// <summary>
    /// The answer's gain at BLER 1e-3, at its highest, middle and lowest rates; null where that was not reached.
    /// </summary>
    public IReadOnlyList<Gain?> Gains { get; internal init; } = [];

    /// <summary>The answer's gains at BLER 1e-3, 1e-6 and 1e-9; none if it was judged by distance.</summary>
    public IReadOnlyList<GainAtBler> GainsByBler { get; internal init; } = [];

    /// <summary>The verdict.</summary>
    public ScoreboardVerdict Verdict { get; internal init; }

    internal string VerdictText => Names.Of(Verdict).Replace('-', ' ');

    internal string Rates =>
        Published is [Design only] ? $"{only.Code.Rate}" : $"{Published[0].Code.Rate} to {Published[^1].Code.Rate}";
}
