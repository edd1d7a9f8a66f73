using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Running;

namespace ArpSearch.Workflows;

/// <summary>Which plan to run on a Slurm cluster, and what to ask of Slurm.</summary>
/// <param name="Plan">The TOML file.</param>
public sealed record SubmitRequest(string Plan)
{
    private const int MostTasks = 10_000;

    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. DeclaredOptions.Of<SubmitRequest>(),
            new("time", "TIME", "Slurm's time limit for each task (default: the plan's time and a margin)"),
            new("mem", "SIZE", "Memory for each task, as in 2G, or none to ask for none (default: the plan's need)"),
            CommonOptions.Db,
        ];

    /// <summary>Tasks of the array, each a shard of every job.</summary>
    [Option("Tasks of the array, each a shard of every job")]
    public int Tasks
    {
        get;
        init => field = Limits.InRange("tasks", value, 1, MostTasks);
    } = 4;

    /// <summary>Cores for each task.</summary>
    [Option("Cores for each task")]
    public int Cores
    {
        get;
        init => field = Limits.InRange("cores", value, 1, Limits.MaxThreads);
    } = 1;

    /// <summary>Slurm's time limit for each task. By default the plan's time and a margin.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Memory for each task. By default what the plan needs.</summary>
    public long? Megabytes { get; init; }

    /// <summary>Asks for no memory, for a cluster that does not count it.</summary>
    public bool LeaveMemoryToCluster { get; init; }

    /// <summary>The Slurm partition.</summary>
    [Option("Slurm partition", Value = "NAME")]
    public string? Partition
    {
        get;
        init => field = value is null ? null : SlurmRequest.ParseName(value);
    }

    /// <summary>The Slurm account.</summary>
    [Option("Slurm account", Value = "NAME")]
    public string? Account
    {
        get;
        init => field = value is null ? null : SlurmRequest.ParseName(value);
    }

    /// <summary>Makes the scripts, but writes and submits nothing.</summary>
    [Option("Print the scripts, and submit nothing")]
    public bool DryRun { get; init; }

    /// <summary>The words that start the arpsearch tool on a node.</summary>
    public IReadOnlyList<string> Tool { get; init; } = ["arpsearch"];

    internal static SubmitRequest Parse(string plan, NamedOptions options)
    {
        bool leavesMemory = options.Text("mem") == SlurmRequest.NoMemory;
        return DeclaredOptions.Read(options, new SubmitRequest(plan)) with
        {
            TimeLimit = options.Value("time", SlurmRequest.ParseLimit),
            Megabytes = leavesMemory ? null : options.Value("mem", SlurmRequest.ParseMegabytes),
            LeaveMemoryToCluster = leavesMemory,
        };
    }

    /// <summary>To Slurm, a time or memory of zero means all there is.</summary>
    internal void Check()
    {
        if (TimeLimit <= TimeSpan.Zero || Megabytes < 1)
            throw new InvalidInputException("The time limit and the memory must be above zero, or be left unset.");
        if (LeaveMemoryToCluster && Megabytes is not null)
            throw new InvalidInputException("Ask for memory or leave it to the cluster, not both.");
    }

    /// <summary>What was asked for, and for the rest what the plan needs.</summary>
    internal SlurmRequest ForSlurm(PlanCost cost)
    {
        long minutes = (long)Math.Ceiling((TimeLimit ?? cost.SafeTime).TotalMinutes);
        long? megabytes = LeaveMemoryToCluster ? null : Megabytes ?? cost.Megabytes;
        return new SlurmRequest(Tasks, Cores, minutes, megabytes) { Partition = Partition, Account = Account };
    }
}
