using ArpSearch.Workflows.Cluster;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Plans;

namespace ArpSearch.Workflows;

/// <summary>Which plan to run on a Slurm cluster, and what to ask of Slurm.</summary>
/// <param name="Plan">The TOML file.</param>
public sealed record SubmitRequest(string Plan)
{
    private const int DefaultTasks = 4;
    private const int MostTasks = 10_000;

    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("tasks", "N", "Tasks of the array, each a shard of every job (default: 4)"),
        new("cores", "N", "Cores for each task (default: 1)"),
        new("time", "TIME", "Slurm's time limit for each task (default: the plan's time and a margin)"),
        new("mem", "SIZE", "Memory for each task, as in 2G, or none to ask for none (default: the plan's need)"),
        new("partition", "NAME", "Slurm partition"),
        new("account", "NAME", "Slurm account"),
        new("dry-run", null, "Print the scripts, and submit nothing"),
        CommonOptions.Db,
    ];

    /// <summary>Tasks of the array, each a shard of every job.</summary>
    public int Tasks { get; init; } = DefaultTasks;

    /// <summary>Cores for each task.</summary>
    public int Cores { get; init; } = 1;

    /// <summary>Slurm's time limit for each task. By default the plan's time and a margin.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Memory for each task. By default what the plan needs.</summary>
    public long? Megabytes { get; init; }

    /// <summary>Asks for no memory, for a cluster that does not count it.</summary>
    public bool LeaveMemoryToCluster { get; init; }

    /// <summary>The Slurm partition.</summary>
    public string? Partition { get; init; }

    /// <summary>The Slurm account.</summary>
    public string? Account { get; init; }

    /// <summary>Makes the scripts, but writes and submits nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>The words that start the arpsearch tool on a node.</summary>
    public IReadOnlyList<string> Tool { get; init; } = ["arpsearch"];

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static SubmitRequest Parse(string plan, NamedOptions options)
    {
        bool leavesMemory = options.Text("mem") == SlurmRequest.NoMemory;
        return new SubmitRequest(plan)
        {
            Tasks = options.Integer("tasks", 1, MostTasks) ?? DefaultTasks,
            Cores = options.Integer("cores", 1, Limits.MaxThreads) ?? 1,
            TimeLimit = options.Value("time", SlurmRequest.ParseLimit),
            Megabytes = leavesMemory ? null : options.Value("mem", SlurmRequest.ParseMegabytes),
            LeaveMemoryToCluster = leavesMemory,
            Partition = options.Object("partition", SlurmRequest.ParseName),
            Account = options.Object("account", SlurmRequest.ParseName),
            DryRun = options.Switch("dry-run"),
        };
    }

    /// <summary>To Slurm, a time or memory of zero means all there is.</summary>
    internal void Check()
    {
        if (Tasks is < 1 or > MostTasks)
            throw new InvalidInputException($"{Tasks} tasks is out of range: choose 1 to {MostTasks}.");
        if (Cores is < 1 or > Limits.MaxThreads)
            throw new InvalidInputException($"{Cores} cores is out of range: choose 1 to {Limits.MaxThreads}.");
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
        return new SlurmRequest(Tasks, Cores, minutes, megabytes)
        {
            Partition = Partition is null ? null : SlurmRequest.ParseName(Partition),
            Account = Account is null ? null : SlurmRequest.ParseName(Account),
        };
    }
}
