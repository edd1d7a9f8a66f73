using ArpSearch.Workflows.Running;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Runs a plan as a Slurm job array, with a dependent job that merges the results into a store.</summary>
public static class SubmitWorkflow
{
    /// <summary>
    /// Submits both jobs, and returns without waiting for them. It cannot be cancelled, since an array must not be left
    /// without its merge.
    /// </summary>
    /// <exception cref="InvalidInputException">The request breaks a rule, or Slurm refuses it.</exception>
    public static SubmitOutcome Run(SubmitRequest request, ResultStore results, IProgress<Notice>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(results);
        request.Check();
        RunRecord[] runs = PlannedRuns.Read(request.Plan, new Shard(1, request.Tasks));
        PlanCost cost = PlannedRuns.Cost(runs, request.Cores);
        SlurmRequest resources = request.ForSlurm(cost);
        if (results.Path.Length == 0)
            throw new InvalidInputException($"--db is empty: name a file, such as {ResultStore.DefaultPath}.");
        var scripts = new SlurmScripts(request.Tool, Path.GetFullPath(results.Path), resources);

        Slurm slurm = Slurm.Local();
        foreach (string note in SlurmVariables.Notes(slurm.Variables, resources))
            progress.Note(note);
        foreach (string warning in resources.Warnings(cost))
            progress.Warn(warning);
        if (request.DryRun)
            return new SubmitOutcome(scripts, cost, null, results.Path);

        // A database that cannot be written must fail now, and not in the merge.
        results.ForWriting();
        SlurmSubmission jobs = SlurmSubmission.Submit(slurm, scripts, request.Plan);
        if (jobs.Warning is not null)
            progress.Warn(jobs.Warning);
        if (jobs.Note is not null)
            progress.Note(jobs.Note);
        return new SubmitOutcome(scripts, cost, jobs, results.Path);
    }
}
