using System.Globalization;

namespace ArpSearch.Formats.Plans;

/// <summary>The job array that runs a plan's shards, and the job that merges them. Paths appear only as quoted shell words.</summary>
/// <param name="Tool">The words that start this program.</param>
/// <param name="Database">The full path of the merged database.</param>
/// <param name="Tasks">The number of shards.</param>
/// <param name="Cores">Cores for each.</param>
/// <param name="Limit">Slurm's time limit for each.</param>
internal sealed record SlurmScripts(IReadOnlyList<string> Tool, string Database, int Tasks, int Cores, TimeSpan Limit)
{
    public string? Partition { get; init; }

    public string? Account { get; init; }

    /// <summary>Holds the copy of the plan, the scripts, the logs and each task's own database.</summary>
    public string Folder => $"{Database}.slurm";

    public string PlanCopy => Path.Combine(Folder, "plan.toml");

    /// <summary>A task that is requeued finds its checkpoints in its database and goes on. With exec, Slurm's SIGTERM reaches the tool.</summary>
    public string ArrayScript() => $"""
        {Preamble("arpsearch", $"#SBATCH --array=1-{Tasks}\n")}
        exec >>{Shell.Quote(Folder)}/"task-$SLURM_ARRAY_TASK_ID.log" 2>&1
        exec {Shell.Join([.. Tool, "batch", PlanCopy, "--threads", $"{Cores}"])} \
            --shard "$SLURM_ARRAY_TASK_ID/{Tasks}" --db {Shell.Quote(Folder)}/"shard-$SLURM_ARRAY_TASK_ID.db"

        """;

    /// <summary>It runs however the tasks ended, so whatever they stored is merged.</summary>
    public string MergeScript() => $"""
        {Preamble("arpsearch-merge", "")}
        exec >>{Shell.Quote(Folder)}/merge.log 2>&1
        exec {Shell.Join([.. Tool, "merge", "--threads", $"{Cores}", "--db", Database])} {Shell.Quote(Folder)}/shard-*.db

        """;

    /// <summary>A directive has no quoting that survives a line break, so a name with anything unusual in it is refused.</summary>
    private static string Directive(string option, string? name) => name switch
    {
        null => "",
        [_, ..] when name.All(c => char.IsLetterOrDigit(c) || "-_.,+@".Contains(c, StringComparison.Ordinal)) => $"#SBATCH --{option}={name}\n",
        _ => throw new InvalidInputException($"--{option}: '{name.ReplaceLineEndings(" ")}' is not a Slurm name. Use letters, digits and - _ . , + @ only."),
    };

    /// <summary>The scripts open their own logs, since Slurm would expand any % in the folder's name.</summary>
    private string Preamble(string jobName, string directives) => string.Create(CultureInfo.InvariantCulture, $"""
        #!/bin/sh
        #SBATCH --job-name={jobName}
        {directives}#SBATCH --cpus-per-task={Cores}
        #SBATCH --time={Math.Ceiling(Limit.TotalMinutes)}
        #SBATCH --requeue
        #SBATCH --output=/dev/null
        {Directive("partition", Partition)}{Directive("account", Account)}
        """);
}
