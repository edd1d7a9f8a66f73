using ArpSearch.Search;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>A stored run with the best that it has found.</summary>
public sealed class RunSummary
{
    internal RunSummary(RunRecord run, IReadOnlyList<Design> best) => (Run, Best) = (run, best);

    /// <summary>The run.</summary>
    public RunRecord Run { get; }

    /// <summary>Its best design for each rate; none if it has found none.</summary>
    public IReadOnlyList<Design> Best { get; }
}

/// <summary>Where stored runs stand, after a batch, a resume or a merge, or when they are listed.</summary>
public sealed class RunsOutcome : Outcome
{
    internal RunsOutcome(Database database, IEnumerable<RunRecord> runs, bool succeeded)
    {
        var designs = new DesignStore(database);
        Runs = [.. runs.Select(run => new RunSummary(run, designs.List(new DesignFilter { Top = 1, Run = run.Id })))];
        Succeeded = succeeded;
    }

    /// <summary>The runs.</summary>
    public IReadOnlyList<RunSummary> Runs { get; }

    /// <summary>The databases that a merge left out.</summary>
    public IReadOnlyList<SkippedShard> Skipped { get; internal init; } = [];

    /// <inheritdoc/>
    public override bool Succeeded { get; }

    /// <inheritdoc/>
    public override string ToText()
    {
        if (Runs.Count == 0)
            return "No runs.";
        string table = TextTable.Of(
            Runs,
            ("run", job => job.Run.Id),
            ("job", job => job.Run.Title),
            ("shard", job => ShardName(job.Run)),
            ("status", job => Names.Of(job.Run.Status)),
            ("attempts", job => job.Run.Attempts),
            ("searched", job => ValueText.Readable(TimeSpan.FromSeconds(job.Run.Seconds))),
            ("best", job => job.Run.Message ?? (job.Best.Count > 0 ? DesignText.Brief(job.Best) : ""))
        );
        return table
            + string.Concat(Runs.SelectMany(job => job.Run.Notes, (job, note) => $"note, run {job.Run.Id}: {note}\n"));
    }

    /// <summary>Succeeds if every run is done.</summary>
    internal static RunsOutcome OfFinished(Database database, IReadOnlyList<RunRecord> runs) =>
        new(database, runs, runs.All(run => run.Status == RunStatus.Done));

    private protected override object Document() =>
        new
        {
            Jobs = Runs.Select(job => RunJson.Of(job.Run) with { Designs = DesignJson.Of(job.Best) }),
            Designs = Runs.SelectMany(job => DesignJson.Of(job.Best)),
            Skipped = Skipped.Count > 0 ? Skipped : null,
        };

    private static string ShardName(RunRecord run) =>
        run.Shard switch
        {
            RunRecord.AllShards => "all",
            0 => "",
            int shard => $"{shard}",
        };
}
