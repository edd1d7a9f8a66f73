using ArpSearch.Search;
using ArpSearch.Simulation;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>Our designs beside the published ones. Its text is Markdown.</summary>
public sealed class ScoreboardOutcome : Outcome
{
    private readonly string? commandLine;

    internal ScoreboardOutcome(
        IReadOnlyList<ScoreboardEntry> entries,
        SearchObjective objective,
        string? commandLine
    ) => (Entries, Objective, this.commandLine) = (entries, objective, commandLine);

    /// <summary>What decided the verdicts.</summary>
    public SearchObjective Objective { get; }

    /// <summary>One for each published design or family that was judged.</summary>
    public IReadOnlyList<ScoreboardEntry> Entries { get; }

    /// <summary>Whether it was cancelled before all were judged.</summary>
    public bool IsInterrupted { get; internal init; }

    /// <inheritdoc/>
    public override string ToText() =>
        IsInterrupted
            ? "Interrupted. The measurements so far are stored."
            : ScoreboardMarkdown.Of(Entries, Objective, commandLine);

    private protected override object Document() =>
        new
        {
            Objective,
            Link = new Link(),
            Entries = IsInterrupted ? null : Entries.Select(EntryJson),
        };

    private static object EntryJson(ScoreboardEntry entry) =>
        new
        {
            entry.Source,
            Verdict = entry.VerdictText,
            Published = DesignJson.Of(entry.Published),
            Found = entry.Found.Count == 0 ? null : DesignJson.Of(entry.Found),
            Gains = entry.Found.Count == 0 ? null : entry.Gains.Select(GainJson.Of),
            GainsByBler = entry.GainsByBler.Count == 0 ? null : entry.GainsByBler.Select(GainAtBlerJson),
            Run = entry.Run is null ? null : RunJson.Of(entry.Run),
        };

    private static object GainAtBlerJson(GainAtBler gain) =>
        new
        {
            gain.Bler,
            gain.Estimator,
            Mean = GainJson.Of(gain.Mean),
            ByRate = gain.ByRate.Select(GainJson.Of),
        };
}
