using System.Globalization;
using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Running;

/// <summary>What to change when Slurm refuses a job, or accepts one that it does not start.</summary>
internal static partial class SlurmAdvice
{
    private const string Shorter =
            "The time limit is too long. Choose a --partition that allows it, or give a shorter --time and submit "
            + "again until the plan is done.",
        LessMemory = "Give a smaller --mem, or --mem none where Slurm does not count memory.",
        Smaller = "No node offers that much: give fewer --cores, a smaller --mem, or another --partition.",
        Unknown = "Check the options against the cluster's rules; --dry-run prints the scripts.",
        OtherAccount = "Give an --account that may use this partition.",
        OtherQos = "Set SBATCH_QOS to a QOS that the account may use in this partition.";

    /// <summary>
    /// Patterns of Slurm's reason codes which say that a task itself breaks a rule, so that waiting cannot help. The
    /// first that matches counts.
    /// </summary>
    private static readonly (string Pattern, string Advice)[] Lasting =
    [
        ("PartitionTimeLimit|MaxWallDurationPerJob|DeadLine", Shorter),
        (@"Max\w+MinutesPerJob", "A task asks too much: give a shorter --time, fewer --cores or a smaller --mem."),
        ("MaxMem(ory)?Per(Job|Node|Limit)", LessMemory),
        ("MaxCpuPer(Job|Node)", "A task may not have that many cores: give fewer --cores."),
        (@"Max\w+Per(Job|Node)", "A task asks too much: give fewer --cores, a smaller --mem, or another --partition."),
        ("QOSMin", "The QOS is for larger jobs: give more --cores, a larger --mem, or another --partition."),
        ("BadConstraints", Smaller),
        (
            "PartitionConfig",
            "It exceeds a limit of the partition, which sinfo shows: give a shorter --time, fewer --cores, "
                + "a smaller --mem, or another --partition."
        ),
        ("InvalidAccount|AccountNotAllowed|account.not.permitted", OtherAccount),
        ("InvalidQOS|QOSNotAllowed|QOS.not.permitted", OtherQos),
        ("Reservation(Deleted|Invalid)", "Unset SBATCH_RESERVATION, or name a reservation that scontrol lists."),
        ("DependencyNeverSatisfied", "It waits for a job that did not end as required."),
    ];

    /// <summary>Reason codes that clear with no change to the job. Those of a busy queue need no remark.</summary>
    private static readonly (string Pattern, string Advice)[] Passing =
    [
        (
            @"Grp\w+(?<!Run)Minutes|GrpWall|(Association|QOS)TimeLimit|QOSUsageThreshold",
            "Too little is left of the allocation. The array starts when that is renewed."
        ),
        (
            "Grp|Per(User|Account)|MaxJobs|MaxSubmit|(Association|QOS)(Job|Resource)Limit",
            "Its tasks start as other jobs under that quota end, provided that one task alone fits the quota."
        ),
        ("JobHeld|JobHold", "It starts when it is released, by 'scontrol release' or by an administrator."),
        ("Partition(Down|Inactive|NodeLimit)", "It starts when the partition can take it; sinfo shows its state."),
    ];

    /// <summary>Parts of sbatch's errors. A quota refuses a job only if the job alone exceeds it.</summary>
    private static readonly (string Pattern, string Advice)[] Refusals =
    [
        .. Lasting,
        ("time limit is invalid", Shorter),
        ("(Max|Grp)Submit", "You may not queue that many jobs: give fewer --tasks."),
        (@"Grp\w+Minutes|GrpWall", "The allocation does not cover it: give a shorter --time, or another --account."),
        ("Memory specification|(Max|Grp)Mem", LessMemory),
        ("(Max|Grp)Cpu", "The quota allows fewer cores: give fewer --cores."),
        ("CPU count|More processors|node configuration", Smaller),
        ("Invalid account", OtherAccount),
        ("Invalid qos", OtherQos),
        ("Invalid partition|No partition", "Give a --partition that sinfo lists."),
        ("Unable to contact|configuration source", "Run this on a login node of a cluster that is up."),
    ];

    /// <summary>For an error of sbatch.</summary>
    /// <param name="error">What sbatch said.</param>
    /// <param name="configuration">Gives the output of "scontrol show config", or null.</param>
    public static string ForRefusal(string error, Func<string?> configuration)
    {
        if (!error.Contains("job array", StringComparison.OrdinalIgnoreCase))
            return Find(Refusals, error) ?? Unknown;
        return MostTasks(configuration() ?? "") switch
        {
            null => "The array is larger than the cluster's MaxArraySize allows: give fewer --tasks.",
            < 1 => "The cluster's MaxArraySize allows no job arrays: run 'batch --shard I/N' in jobs of your own.",
            long most => $"The cluster's MaxArraySize allows at most {most} tasks: give --tasks {most} or fewer.",
        };
    }

    /// <summary>What to change in a job that waits for this reason. Null unless it can never start as it is.</summary>
    public static string? ForLastingReason(string reason) => Find(Lasting, reason);

    /// <summary>What a healthy job waits for. Null if that is only its turn, or the reason is unknown.</summary>
    public static string? ForPassingReason(string reason) => Find(Passing, reason);

    private static string? Find((string Pattern, string Advice)[] known, string message) =>
        Array.Find(known, entry => Regex.IsMatch(message, entry.Pattern, RegexOptions.IgnoreCase)).Advice;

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
