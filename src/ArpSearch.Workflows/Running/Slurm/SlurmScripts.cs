using System.Globalization;
using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Running;

/// <summary>
/// The job array that runs a plan's shards, and the job that merges them. Paths appear only as quoted shell words.
/// </summary>
/// <param name="Tool">The words that start this program.</param>
/// <param name="Database">The full path of the merged database.</param>
/// <param name="Request">What each job asks of Slurm.</param>
internal sealed record SlurmScripts(IReadOnlyList<string> Tool, string Database, SlurmRequest Request)
{
    public const string ArrayName = "arpsearch",
        MergeName = "arpsearch-merge";

    private const string TaskLog = "task-%a.log",
        MergeLog = "merge.log";

    /// <summary>Holds the copy of the plan, the scripts, the logs and each task's own database.</summary>
    public string Folder => $"{Database}.slurm";

    public string PlanCopy => Path.Combine(Folder, "plan.toml");

    /// <summary>For sbatch's command line, which unlike a directive can hold any path.</summary>
    public string[] ArrayOptions => Options(ArrayName, InFolder(TaskLog), ArrayRange);

    public string[] MergeOptions => Options(MergeName, InFolder(MergeLog));

    private string QuotedFolder => Shell.Quote(Folder);

    private string ArrayRange => $"--array=1-{Request.Tasks}";

    private string Threads => Request.Cores.ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// A task that is requeued finds its checkpoints in its database and goes on. With exec, Slurm's SIGTERM reaches
    /// the tool.
    /// </summary>
    public string ArrayScript() =>
        $"""
            {Preamble(Options(ArrayName, TaskLog, ArrayRange))}
            exec >>{QuotedFolder}/"task-$SLURM_ARRAY_TASK_ID.log" 2>&1
            exec {Shell.Join([.. Tool, "batch", PlanCopy, "--threads", Threads])} \
                --shard "$SLURM_ARRAY_TASK_ID/{Request.Tasks}" --db {QuotedFolder}/"shard-$SLURM_ARRAY_TASK_ID.db"

            """;

    /// <summary>It runs however the tasks ended, so whatever they stored is merged.</summary>
    public string MergeScript() =>
        $"""
            {Preamble(Options(MergeName, MergeLog))}
            exec >>{QuotedFolder}/{MergeLog} 2>&1
            exec {Shell.Join([.. Tool, "merge", "--threads", Threads, "--db", Database])} {QuotedFolder}/shard-*.db

            """;

    private static string Preamble(string[] options) =>
        $"#!/bin/sh\n{string.Concat(options.Select(option => $"#SBATCH {option}\n"))}";

    /// <summary>
    /// A log's path as Slurm reads it. Slurm expands every % in it, unless it holds a backslash: then it expands none,
    /// so the jobs must share one log.
    /// </summary>
    private string InFolder(string log) =>
        Folder.Contains('\\', StringComparison.Ordinal)
            ? $"{Folder.Replace(@"\", @"\\", StringComparison.Ordinal)}/slurm.log"
            : $"{Folder.Replace("%", "%%", StringComparison.Ordinal)}/{log}";

    /// <summary>Slurm appends its reason for ending a job to the log that the script itself writes.</summary>
    private string[] Options(string jobName, string log, params string[] more) =>
        [$"--job-name={jobName}", .. more, .. Request.Options(), "--requeue", $"--output={log}", "--open-mode=append"];
}
