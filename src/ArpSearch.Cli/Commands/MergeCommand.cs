using ArpSearch.Cli.Jobs;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class MergeCommand
{
    public static Verb Verb { get; } =
        new(
            "merge",
            "Add databases to the one named by --db, and race the finalists of different shards",
            "merge shard-1.db shard-2.db --db night.db",
            [Verb.Threads, Verb.Db],
            Run
        )
        {
            Arguments = ("DB", "The databases to add; they are not changed", 1, 100_000),
        };

    private static ExitCode Run(Invocation call)
    {
        Limits.Threads(call.Threads);
        (List<string> good, List<SkippedShard> skipped) = ShardMerge.Sort(call.Arguments, call.Cancellation);
        using Database target = call.OpenToWrite();
        var merge = new ShardMerge(call, target);
        foreach (string path in good.TakeWhile(_ => !call.IsInterrupted))
            merge.Add(path);
        List<RunRecord> runs = merge.RaceJobs();
        foreach (SkippedShard shard in skipped)
            call.Say($"warning: not merged: {shard.Problem}");
        if (call.IsInterrupted)
            call.Say("Interrupted. What was merged is stored; run the same command to go on.");
        return skipped.Count == 0
            ? BatchRunner.Summarise(call, target, runs, ExitCode.Done)
            : BatchRunner.Summarise(call, target, runs, ExitCode.No, skipped);
    }
}
