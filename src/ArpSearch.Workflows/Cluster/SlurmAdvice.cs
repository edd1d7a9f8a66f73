using System.Globalization;
using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Cluster;

/// <summary>What to change when Slurm refuses a job, or accepts one that it will never start.</summary>
internal static partial class SlurmAdvice
{
    private const string Shorter =
        "Choose a --partition that allows it, or give a shorter --time and submit again until the plan is done.";

    /// <summary>By a part of sbatch's error or of squeue's reason. The first that matches counts.</summary>
    private static readonly (string[] Signs, string Advice)[] Known =
    [
        (["time limit is invalid", "PartitionTimeLimit", "MaxWall"], $"The time limit is too long. {Shorter}"),
        (["MaxSubmit"], "You may not queue that many jobs: give fewer --tasks."),
        (["Memory specification", "MaxMem"], "Give a smaller --mem, or --mem none where Slurm does not count memory."),
        (
            ["CPU count", "More processors", "node configuration", "MaxCpu"],
            "No node offers that much: give fewer --cores, a smaller --mem, or another --partition."
        ),
        (
            ["PartitionConfig"],
            "It exceeds a limit of the partition, which sinfo shows: give a shorter --time, fewer --cores, "
                + "a smaller --mem, or another --partition."
        ),
        (["Invalid account"], "Give an --account that may use this partition."),
        (["Invalid partition", "No partition"], "Give a --partition that sinfo lists."),
        (["Unable to contact", "configuration source"], "Run this on a login node of a cluster that is up."),
    ];

    /// <summary>For an error of sbatch.</summary>
    /// <param name="error">What sbatch said.</param>
    /// <param name="configuration">Gives the output of "scontrol show config", or null.</param>
    public static string ForRefusal(string error, Func<string?> configuration)
    {
        if (!error.Contains("job array", StringComparison.OrdinalIgnoreCase))
            return For(error) ?? "Check the options against the cluster's rules; --dry-run prints the scripts.";
        return MostTasks(configuration() ?? "") switch
        {
            null => "The array is larger than the cluster's MaxArraySize allows: give fewer --tasks.",
            < 1 => "The cluster's MaxArraySize allows no job arrays: run 'batch --shard I/N' in jobs of your own.",
            long most => $"The cluster's MaxArraySize allows at most {most} tasks: give --tasks {most} or fewer.",
        };
    }

    /// <summary>For an error or a reason for waiting. Null if it is none that an option would mend.</summary>
    public static string? For(string message) =>
        Known
            .Where(known => known.Signs.Any(sign => message.Contains(sign, StringComparison.OrdinalIgnoreCase)))
            .Select(known => known.Advice)
            .FirstOrDefault();

    /// <summary>Indices must stay below MaxArraySize, and ours start at 1. A site may also cap their number.</summary>
    private static long? MostTasks(string configuration) =>
        ArrayLimit()
            .Matches(configuration)
            .Min(
                long? (limit) =>
                {
                    long value = long.Parse(limit.Groups[2].Value, CultureInfo.InvariantCulture);
                    return limit.Groups[1].Value == "MaxArraySize" ? value - 1 : value;
                }
            );

    [GeneratedRegex(@"\b(MaxArraySize|max_array_tasks) *= *([0-9]{1,10})")]
    private static partial Regex ArrayLimit();
}
