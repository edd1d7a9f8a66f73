using ArpSearch.Cli.Jobs;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class MergeCommand
{
    public static Verb Verb { get; } = new(
        "merge", "Add databases to the one named by --db, and race the finalists of different shards", "merge shard-1.db shard-2.db --db night.db", [Verb.Threads, Verb.Db], Run)
    {
        Arguments = ("DB", "The databases to add; they are not changed", 1, 100_000),
    };

    private static ExitCode Run(Invocation call)
    {
        foreach (string path in call.Arguments)
            Database.OpenToRead(path).Dispose();
        Limits.Threads(call.Threads);
        using Database target = call.OpenToWrite();
        foreach (string path in call.Arguments.TakeWhile(_ => !call.IsInterrupted))
        {
            using Database source = Database.OpenToRead(path);
            call.Say($"{path}: {DatabaseMerge.Merge(target, source)} new designs");
        }

        var runs = new RunStore(target);
        List<string> results = [];
        foreach (RunRecord[] shards in runs.All().Where(run => run.Shard != RunRecord.AllShards).GroupBy(run => run.Job).Select(job => job.OrderBy(run => run.Shard).ToArray()))
        {
            foreach (RunRecord open in shards.Where(run => run.Status == RunStatus.Open))
                call.Say($"warning: run {open.Id} ({JobRecords.Title(open)}) is not finished. Resume it, and merge again.");
            results.AddRange(Race(call, target, shards) is string merged ? [merged] : shards.Select(run => run.Id));
        }

        return BatchRunner.Summarise(call, target, results.Select(runs.Get), ExitCode.Done);
    }

    /// <summary>Makes one run of a job's shards, unless that was done already at this many attempts. Returns its id.</summary>
    private static string? Race(Invocation call, Database database, RunRecord[] shards)
    {
        var runs = new RunStore(database);
        SearchState[] states = [.. shards.Select(shard => runs.Checkpoint(shard.Id)).OfType<SearchState>().Where(state => state.Finalists.Count > 0)];
        if (shards.Length < 2 || states.Length == 0 || call.IsInterrupted)
            return null;
        var options = new Fields(shards[0].Options);
        RunRecord merged = JobRecords.ForJob(options, RunRecord.AllShards);
        SearchState pooled = SearchState.Pool(SearchRequest.Read(options, call.Threads, 0), states);
        if (!runs.All().Exists(run => run.Id == merged.Id && run.Attempts == pooled.Attempts && run.Status != RunStatus.Open))
        {
            runs.Plan(merged);
            using var search = new StoredSearch(call, database, merged, pooled);
            search.Finish();
        }

        database.Transaction(() => Array.ForEach(shards, shard => runs.ForgetRanking(shard.Id)));
        return merged.Id;
    }
}
