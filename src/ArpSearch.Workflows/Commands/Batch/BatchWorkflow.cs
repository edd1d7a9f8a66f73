using ArpSearch.Workflows.Running;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Runs the searches of a plan.</summary>
public static class BatchWorkflow
{
    /// <summary>Runs every job. The same plan again goes on from where it stopped, as after a cancellation.</summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static RunsOutcome Run(
        BatchRequest request,
        ResultStore results,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(results);
        RunRecord[] planned = [.. Preview(request).Runs];
        var context = new RunContext(results.ForWriting(), request.Threads, progress, cancellationToken);
        return RunsOutcome.OfFinished(context.Database, BatchRunner.Run(context, planned));
    }

    /// <summary>Checks the plan and foresees its time, without running it.</summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static PlanOutcome Preview(BatchRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        RunRecord[] runs = PlannedRuns.Read(request.Plan, request.Shard);
        return new PlanOutcome(runs, PlannedRuns.Cost(runs, request.Threads).Time);
    }
}
