using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;
using static System.FormattableString;

namespace ArpSearch.Workflows;

/// <summary>What a plan would run.</summary>
public sealed class PlanOutcome : Outcome
{
    private readonly DateTimeOffset end;

    internal PlanOutcome(IReadOnlyList<RunRecord> runs, TimeSpan duration) =>
        (Runs, Duration, end) = (runs, duration, DateTimeOffset.Now + duration);

    /// <summary>One run for each job.</summary>
    public IReadOnlyList<RunRecord> Runs { get; }

    /// <summary>The wall time to expect for all of them.</summary>
    public TimeSpan Duration { get; }

    /// <inheritdoc/>
    public override string ToText()
    {
        string table = TextTable.Of(
            Runs,
            ("run", run => run.Id),
            ("budget", run => run.Budget),
            ("command", run => run.Command)
        );
        string total = $"{Runs.Count} jobs, about {ValueText.Readable(Duration)} in all.";
        return Invariant($"{table}{total} Started now, they end at {end:yyyy-MM-dd HH:mm zzz}.");
    }

    private protected override object Document() =>
        new
        {
            Jobs = Runs.Select(run => new
            {
                run.Id,
                run.Label,
                run.Budget,
                run.Command,
                Options = SearchText.Write(run.Request).Values,
                run.Request,
            }),
            Seconds = Math.Round(Duration.TotalSeconds),
            End = end,
        };
}
