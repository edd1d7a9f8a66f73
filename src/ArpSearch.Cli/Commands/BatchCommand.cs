using ArpSearch.Cli.Jobs;
using ArpSearch.Cli.Output;
using ArpSearch.Formats.Options;
using ArpSearch.Formats.Plans;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class BatchCommand
{
    public static Verb Verb { get; } =
        new(
            "batch",
            "Run the searches of a TOML plan; the same plan again goes on from where it stopped",
            "batch night.toml --db night.db",
            [
                new("dry-run", null, "Check the plan, and print its jobs and when it would end"),
                new("shard", "I/N", "Be machine I of N; merge their databases afterwards"),
                Verb.Threads,
                Verb.Db,
            ],
            Run
        )
        {
            Arguments = ("PLAN", "The plan", 1, 1),
        };

    /// <summary>A shard's runs. Two jobs that differ only in budget or label would be one search, so they are refused.</summary>
    public static RunRecord[] Runs(string plan, Shard shard)
    {
        (PlannedJob Job, RunRecord Run)[] runs =
        [
            .. PlanReader
                .Read(plan)
                .Select(job => (job, JobRecords.ForJob(shard.PartOf(job.Options), shard.Count == 1 ? 0 : shard.Index))),
        ];
        return
            runs.GroupBy(pair => pair.Run.Id).FirstOrDefault(same => same.Count() > 1)?.ToArray()
                is [var first, var second, ..]
            ? throw new InvalidInputException(
                $"{plan}, line {second.Job.Line}: the job {JobRecords.Title(second.Run)} repeats that of line {first.Job.Line}. "
                    + "Remove it, or give it another seed."
            )
            : [.. runs.Select(pair => pair.Run)];
    }

    /// <summary>What the runs need, from the start.</summary>
    public static PlanCost Cost(IEnumerable<RunRecord> runs, int threads) =>
        PlanCost.Of(runs.Select(run => SearchRequest.Read(new Fields(run.Options), threads, 0)));

    private static ExitCode Run(Invocation call)
    {
        RunRecord[] runs = Runs(call.Arguments[0], call.Fields.Object("shard", Shard.Parse) ?? Shard.Whole);
        TimeSpan duration = Cost(runs, call.Threads).Time;
        if (call.Fields.Switch("dry-run"))
        {
            DateTimeOffset end = DateTimeOffset.Now + duration;
            return call.Print(
                () =>
                    new
                    {
                        Jobs = runs.Select(run => new
                        {
                            run.Id,
                            run.Label,
                            run.Budget,
                            run.Command,
                            run.Options,
                        }),
                        Seconds = Math.Round(duration.TotalSeconds),
                        End = end,
                    },
                () =>
                    TextTable.Of(
                        runs,
                        ("run", run => run.Id),
                        ("budget", run => run.Budget),
                        ("command", run => run.Command)
                    )
                    + FormattableString.Invariant(
                        $"{runs.Length} jobs, about {Spelling.Readable(duration)} in all. Started now, they end at {end:yyyy-MM-dd HH:mm zzz}."
                    )
            );
        }

        using Database database = call.OpenToWrite();
        database.Transaction(() => Array.ForEach(runs, new RunStore(database).Plan));
        return BatchRunner.Run(call, database, [.. runs.Select(run => run.Id)]);
    }
}
