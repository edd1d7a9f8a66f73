using ArpSearch.Search;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Running;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Adds shards to a database, and makes one ranked run of each job's shards.</summary>
internal sealed class ShardMerge(RunContext context)
{
    private readonly Database target = context.Database;
    private readonly RunStore runs = new(context.Database);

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
            context.Progress.Status($"{path}: 0 new designs, since it is the database merged into");
            return;
        }

        using Database source = Database.OpenToRead(path);
        int added = DatabaseMerge.Merge(target, source);
        context.Progress.Status($"{path}: {added} new designs");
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
                string title = open.Title;
                context.Progress.Warn($"run {open.Id} ({title}) is not finished. Resume it, and merge again.");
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
                .Where(state => state.HasDesign || state.Pieces is not null),
        ];
        if (shards.Length < 2 || states.Length == 0 || context.IsInterrupted)
            return null;
        SearchRequest search = shards[0].Request;
        RunRecord merged = RunRecords.ForJob(search, RunRecord.AllShards);
        SearchState pooled = SearchState.Pool((search with { Threads = context.Threads }).Space(), states);
        RunRecord? earlier = runs.OfJob(merged.Job, merged.Shard);
        string id = earlier?.Id ?? merged.Id;
        if (earlier is null || earlier.Attempts != pooled.Attempts || earlier.Status == RunStatus.Open)
        {
            // The race stores its attempts before its ranking. Killed in between, it must not look finished.
            runs.Plan(merged);
            runs.SetStatus(id, RunStatus.Open, null);
            SearchResult result = new StoredSearch(context, runs.Get(id), pooled).Finish();
            if (pooled.Pieces is not null)
            {
                string verdict = result.IsProvenOptimal ? "the highest distance is proven" : "no optimum is proven";
                string pieces = $"{pooled.Pieces.Count} of {ExhaustiveSearch.Pieces} pieces are done";
                context.Progress.Note($"{merged.Title}: {pieces}, and {verdict}.");
            }
        }

        target.Transaction(() => Array.ForEach(shards, shard => runs.ForgetRanking(shard.Id)));
        return id;
    }
}
