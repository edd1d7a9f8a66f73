using ArpSearch.Cli.Output;
using ArpSearch.Formats;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Jobs;

/// <summary>Runs planned searches one after another, and sums them up.</summary>
internal static class BatchRunner
{
    /// <summary>Every open run gets a first result before any gets its full budget. A run that fails is recorded, and the rest go on.</summary>
    public static ExitCode Run(Invocation call, Database database, IReadOnlyList<string> ids)
    {
        var runs = new RunStore(database);
        foreach (
            Action<StoredSearch> pass in (Action<StoredSearch>[])[search => search.Begin(), search => search.Run()]
        )
        {
            foreach (
                RunRecord run in ids.Select(runs.Get)
                    .Where(run => run.Status == RunStatus.Open)
                    .TakeWhile(_ => !call.IsInterrupted)
            )
            {
                try
                {
                    using var search = new StoredSearch(call, database, run);
                    pass(search);
                }
                catch (Exception error) when (error is not StorageException)
                {
                    runs.SetStatus(run.Id, RunStatus.Failed, error.Message);
                    call.Say($"{JobRecords.Title(run)} failed: {error.Message}");
                }
            }
        }

        if (call.IsInterrupted)
            call.Say("Interrupted. All finished work is stored; run the same command, or resume, to go on.");
        RunRecord[] ended = [.. ids.Select(runs.Get)];
        return Summarise(
            call,
            database,
            ended,
            ended.All(run => run.Status == RunStatus.Done) ? ExitCode.Done : ExitCode.No
        );
    }

    public static ExitCode Summarise(
        Invocation call,
        Database database,
        IEnumerable<RunRecord> runs,
        ExitCode code,
        IReadOnlyList<SkippedShard>? skipped = null
    )
    {
        var designs = new DesignStore(database);
        (RunRecord Run, List<Design> Best)[] jobs =
        [
            .. runs.Select(run => (run, designs.List(new DesignFilter(1) { Run = run.Id }))),
        ];
        return call.Print(
            () =>
                new
                {
                    Jobs = jobs.Select(job =>
                        DesignJson.Join(Json(job.Run), new { Designs = DesignJson.Of(job.Best) })
                    ),
                    Designs = jobs.SelectMany(job => DesignJson.Of(job.Best)),
                    Skipped = skipped,
                },
            () =>
                jobs.Length == 0
                    ? "No runs."
                    : TextTable.Of(
                        jobs,
                        ("run", job => job.Run.Id),
                        ("job", job => JobRecords.Title(job.Run)),
                        ("shard", job => job.Run.Shard switch
                            {
                                RunRecord.AllShards => "all",
                                0 => "",
                                int shard => shard,
                            }),
                        ("status", job => Names.Of(job.Run.Status)),
                        ("attempts", job => job.Run.Attempts),
                        ("searched", job => Spelling.Readable(TimeSpan.FromSeconds(job.Run.Seconds))),
                        ("best", job => job.Run.Message ?? (job.Best.Count > 0 ? DesignText.Brief(job.Best) : ""))
                    ),
            code
        );
    }

    public static object Json(RunRecord run) =>
        new
        {
            run.Id,
            run.Label,
            run.Command,
            run.Seed,
            run.Budget,
            run.Version,
            run.Shard,
            Status = Names.Of(run.Status),
            run.Message,
            run.Attempts,
            run.Seconds,
            run.Funnel,
        };
}
