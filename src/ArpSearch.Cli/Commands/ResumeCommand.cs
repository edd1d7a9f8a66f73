using ArpSearch.Cli.Jobs;
using ArpSearch.Formats.Options;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class ResumeCommand
{
    public static Verb Verb { get; } =
        new(
            "resume",
            "Go on with the searches that were interrupted, or extend some with a larger budget",
            "resume --db night.db",
            [
                new("time", "TIME", "A new total time for each run"),
                new("attempts", "N", "A new total of attempts for each run"),
                Verb.Threads,
                Verb.Db,
            ],
            Run
        )
        {
            Arguments = ("RUN", "Ids or labels of runs (default: every open one; with a budget, every one)", 0, 10_000),
        };

    private static ExitCode Run(Invocation call)
    {
        call.OpenToRead().Dispose();
        using Database database = call.OpenToWrite();
        var store = new RunStore(database);
        Fields fields = call.Fields;
        bool extend = fields.Has("time") || fields.Has("attempts");
        RunRecord[] runs =
            call.Arguments.Count > 0
                ? [.. call.Arguments.Select(store.Find)]
                :
                [
                    .. store
                        .All()
                        .Where(run => run.Shard != RunRecord.AllShards && (extend || run.Status == RunStatus.Open)),
                ];
        if (Array.Find(runs, run => run.Shard == RunRecord.AllShards) is { } merged)
        {
            throw new InvalidInputException(
                $"Run {merged.Id} was made by merging shards, and has no search of its own. Resume the shards, and merge again."
            );
        }

        RunRecord[] planned =
        [
            .. runs.Select(run =>
                extend
                    ? JobRecords.WithOptions(
                        run,
                        new Fields(run.Options).With(
                            ("time", fields.Text("time")),
                            ("attempts", fields.Text("attempts"))
                        )
                    )
                    : run
            ),
        ];
        database.Transaction(() => Array.ForEach(planned, store.Plan));
        if (runs.Length == 0)
            call.Say("No run is open. Give --time or --attempts to extend the finished ones.");
        return BatchRunner.Run(call, database, [.. runs.Select(run => run.Id)]);
    }
}
