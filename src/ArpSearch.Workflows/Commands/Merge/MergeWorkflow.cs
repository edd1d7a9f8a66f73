using ArpSearch.Workflows.Running;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Adds databases to a store, and races the finalists of different shards.</summary>
public static class MergeWorkflow
{
    /// <summary>
    /// Merges the sound databases and leaves out the rest. Merging the same files again changes nothing.
    /// </summary>
    /// <exception cref="InvalidInputException">None of the databases can be merged.</exception>
    public static RunsOutcome Run(
        MergeRequest request,
        ResultStore results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(results);
        Limits.Threads(request.Threads);
        (List<string> good, List<SkippedShard> skipped) = ShardMerge.Sort(request.Databases, cancellationToken);

        var context = new RunContext(results.ForWriting(), request.Threads, progress, cancellationToken);
        var merge = new ShardMerge(context);
        foreach (string path in good.TakeWhile(_ => !context.IsInterrupted))
            merge.Add(path);
        List<RunRecord> runs = merge.RaceJobs();

        foreach (SkippedShard shard in skipped)
            progress.Warn($"not merged: {shard.Problem}");
        if (context.IsInterrupted)
            progress.Status("Interrupted. What was merged is stored; run the same command to go on.");
        return new RunsOutcome(context.Database, runs, succeeded: skipped.Count == 0) { Skipped = skipped };
    }
}
