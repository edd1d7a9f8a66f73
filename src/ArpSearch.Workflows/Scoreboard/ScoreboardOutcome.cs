using ArpSearch.Workflows.Formatting;

namespace ArpSearch.Workflows;

/// <summary>The stored designs beside the published ones. Its text is Markdown.</summary>
public sealed class ScoreboardOutcome : Outcome
{
    private readonly string? commandLine;

    internal ScoreboardOutcome(IReadOnlyList<ScoreboardEntry> entries, string? commandLine) =>
        (Entries, this.commandLine) = (entries, commandLine);

    /// <summary>One for each published design or family that was judged.</summary>
    public IReadOnlyList<ScoreboardEntry> Entries { get; }

    /// <summary>Whether it was cancelled before all were judged.</summary>
    public bool IsInterrupted { get; internal init; }

    /// <inheritdoc/>
    public override string ToText() =>
        IsInterrupted
            ? "Interrupted. The measurements so far are stored."
            : ScoreboardMarkdown.Of(Entries, commandLine);

    private protected override object Document() => new { Entries = IsInterrupted ? null : Entries.Select(EntryJson) };

    private static object EntryJson(ScoreboardEntry entry) =>
        new
        {
            entry.Source,
            Verdict = entry.VerdictText,
            Published = DesignJson.Of(entry.Published),
            Found = entry.Run is null ? null : DesignJson.Of(entry.Found),
            Gains = entry.Run is null ? null : entry.Gains.Select(PointJson.Of),
            Run = entry.Run is null ? null : RunJson.Of(entry.Run),
        };
}
