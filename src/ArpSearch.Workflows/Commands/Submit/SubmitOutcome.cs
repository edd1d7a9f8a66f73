using ArpSearch.Workflows.Running;

namespace ArpSearch.Workflows;

/// <summary>The Slurm jobs of a plan.</summary>
public sealed class SubmitOutcome : Outcome
{
    private readonly SlurmScripts scripts;
    private readonly PlanCost cost;
    private readonly SlurmSubmission? jobs;
    private readonly string storePath;

    internal SubmitOutcome(SlurmScripts scripts, PlanCost cost, SlurmSubmission? jobs, string storePath) =>
        (this.scripts, this.cost, this.jobs, this.storePath) = (scripts, cost, jobs, storePath);

    /// <summary>The id of the array; null after a dry run.</summary>
    public string? ArrayJob => jobs?.ArrayJob;

    /// <summary>The id of the job that merges; null after a dry run.</summary>
    public string? MergeJob => jobs?.MergeJob;

    /// <summary>The folder for scripts, logs and shards.</summary>
    public string Folder => scripts.Folder;

    /// <summary>The script of the array.</summary>
    public string ArrayScript => scripts.ArrayScript();

    /// <summary>The script of the merge.</summary>
    public string MergeScript => scripts.MergeScript();

    /// <summary>The time limit of each task.</summary>
    public TimeSpan TimeLimit => scripts.Request.Limit;

    /// <summary>The memory of each task, unless it is left to the cluster.</summary>
    public long? Megabytes => scripts.Request.Megabytes;

    /// <summary>The wall time to expect for a task.</summary>
    public TimeSpan Duration => cost.Time;

    /// <inheritdoc/>
    public override string ToText()
    {
        string needs = scripts.Request.Describe(cost);
        if (jobs is null)
            return $"{ArrayScript}\n# The job that depends on the array:\n{MergeScript}\n# {needs}";
        return $"Submitted array {ArrayJob} of {scripts.Request.Tasks} tasks, and job {MergeJob}, "
            + $"which merges them into {storePath}.\n{needs}\nScripts, logs and shards are in {Folder}.";
    }

    private protected override object Document() =>
        new
        {
            Script = jobs is null ? ArrayScript : null,
            MergeScript = jobs is null ? MergeScript : null,
            ArrayJob,
            MergeJob,
            Folder = jobs is null ? null : Folder,
            scripts.Request.Minutes,
            Megabytes,
            Seconds = Math.Round(Duration.TotalSeconds),
        };
}
