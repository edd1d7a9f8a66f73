using ArpSearch.Workflows.Running;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Goes on with searches that were interrupted, or extends some with a larger budget.</summary>
public static class ResumeWorkflow
{
    /// <summary>Runs each from its checkpoint. When cancelled, all finished work is stored.</summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static RunsOutcome Run(
        ResumeRequest request,
        ResultStore results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(results);
        Limits.Threads(request.Threads);
        var context = new RunContext(results.ForUpdating(), request.Threads, progress, cancellationToken);
        bool extends = request.Budget != new Simulation.Budget();
        RunRecord[] runs = Choose(new RunStore(context.Database), request.Runs, extends);
        if (runs.Length == 0)
            progress.Status("No run is open. Give --time or --attempts to extend the finished ones.");

        RunRecord[] planned = extends ? [.. runs.Select(run => RunRecords.WithBudget(run, request.Budget))] : runs;
        return RunsOutcome.OfFinished(context.Database, BatchRunner.Run(context, planned));
    }

    private static RunRecord[] Choose(RunStore store, IReadOnlyList<string> names, bool extends)
    {
        if (names.Count == 0)
        {
            IEnumerable<RunRecord> searches = store.All().Where(run => run.Shard != RunRecord.AllShards);
            return [.. searches.Where(run => extends || run.Status == RunStatus.Open)];
        }

        RunRecord[] runs = [.. names.Select(store.Find)];
        if (Array.Find(runs, run => run.Shard == RunRecord.AllShards) is RunRecord merged)
        {
            throw new InvalidInputException(
                $"Run {merged.Id} was made by merging shards, and has no search of its own. "
                    + "Resume the shards, and merge again."
            );
        }

        return runs;
    }
}
