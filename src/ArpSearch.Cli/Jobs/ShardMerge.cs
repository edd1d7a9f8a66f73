using ArpSearch.Formats.Files;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Jobs;

/// <summary>A database that a merge left out, and why.</summary>
internal sealed record SkippedShard(string Path, string Problem);

/// <summary>Adds shards to a database, and makes one ranked run of each job's shards.</summary>
internal sealed class ShardMerge(Invocation call, Database target)
{
    private readonly RunStore runs = new(target);

    /// <summary>Sorts the files into those that can be merged and the rest. At least one must be good.</summary>
    public static (List<string> Good, List<SkippedShard> Skipped) Sort(
        IEnumerable<string> paths,
        CancellationToken cancellation
    )
    {
        List<string> good = [];
        List<SkippedShard> skipped = [];
        foreach (string path in paths.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            if (ShardCheck.Problem(path) is string problem)
                skipped.Add(new SkippedShard(path, problem));
            else
                good.Add(path);
        }

        if (good.Count > 0 || cancellation.IsCancellationRequested)
            return (good, skipped);
        string problems = string.Join(' ', skipped.Select(shard => shard.Problem).Distinct());
        throw new InvalidInputException($"Nothing can be merged. {problems}");
    }

    public void Add(string path)
    {
        if (FilePlace.Of(path).IsSameAs(FilePlace.Of(target.Path)))
        {
            call.Say($"{path}: 0 new designs, since it is the database merged into");
            return;
        }

        using Database source = Database.OpenToRead(path);
        int added = DatabaseMerge.Merge(target, source);
        call.Say($"{path}: {added} new designs");
    }

    /// <summary>Returns each job's merged run, or its own runs where there was nothing to race.</summary>
    public List<RunRecord> RaceJobs()
    {
        List<string> results = [];
        IEnumerable<RunRecord> searches = runs.All().Where(run => run.Shard != RunRecord.AllShards);
        foreach (IGrouping<string, RunRecord> job in searches.GroupBy(run => run.Job))
        {
            RunRecord[] shards = [.. job.OrderBy(run => run.Shard)];
            foreach (RunRecord open in shards.Where(run => run.Status == RunStatus.Open))
            {
                string title = JobRecords.Title(open);
                call.Say($"warning: run {open.Id} ({title}) is not finished. Resume it, and merge again.");
            }

            results.AddRange(Race(shards) is string merged ? [merged] : shards.Select(run => run.Id));
        }

        return results.ConvertAll(runs.Get);
    }

    /// <summary>Makes one run of the shards, unless that was done at this many attempts. Returns its id.</summary>
    private string? Race(RunRecord[] shards)
    {
        SearchState[] states =
        [
            .. shards
                .Select(shard => runs.Checkpoint(shard.Id))
                .OfType<SearchState>()
                .Where(state => state.Finalists.Count > 0),
        ];
        if (shards.Length < 2 || states.Length == 0 || call.IsInterrupted)
            return null;
        var options = new Fields(shards[0].Options);
        RunRecord merged = JobRecords.ForJob(options, RunRecord.AllShards);
        SearchState pooled = SearchState.Pool(SearchRequest.Read(options, call.Threads, 0), states);
        RunRecord? earlier = runs.All().Find(run => run.Id == merged.Id);
        if (earlier is null || earlier.Attempts != pooled.Attempts || earlier.Status == RunStatus.Open)
        {
            // The race stores its attempts before its ranking. Killed in between, it must not look finished.
            runs.Plan(merged);
            runs.SetStatus(merged.Id, RunStatus.Open, null);
            using var search = new StoredSearch(call, target, merged, pooled);
            search.Finish();
        }

        target.Transaction(() => Array.ForEach(shards, shard => runs.ForgetRanking(shard.Id)));
        return merged.Id;
    }
}
