using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>
/// Which stored searches to go on with. A new time or number of attempts replaces their whole budget.
/// </summary>
public sealed record ResumeRequest
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("time", "TIME", "A new total time for each run"),
        new("attempts", "N", "A new total of attempts for each run"),
        CommonOptions.Threads,
        CommonOptions.Db,
    ];

    /// <summary>Ids or labels of runs. By default every open one, or with a new budget every one.</summary>
    public IReadOnlyList<string> Runs { get; init; } = [];

    /// <summary>A new total time for each run.</summary>
    public TimeSpan? Time
    {
        get => Budget.Duration("time");
        init => Budget = Budget.With("time", value);
    }

    /// <summary>A new total of attempts for each run.</summary>
    public long? Attempts
    {
        get => Budget.Whole("attempts");
        init => Budget = Budget.With("attempts", value);
    }

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>The budget as text, since a run is stored in the user's own spelling.</summary>
    internal NamedOptions Budget { get; private init; } = NamedOptions.None;

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static ResumeRequest Parse(IReadOnlyList<string> runs, NamedOptions options) =>
        new()
        {
            Runs = runs,
            Budget = options,
            Threads = SimulationOptions.Threads(options),
        };
}
