using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>Which table to check.</summary>
/// <param name="Table">The file: CSV, TSV, xlsx, JSON, Markdown or text pasted from a document.</param>
public sealed record VerifyRequest(string Table)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("quick", null, "Leave out the search for each distance"),
        new("time", "TIME", "About how long to spend on proving each row's distance"),
        CommonOptions.Threads,
    ];

    /// <summary>Leaves out the search for each distance. A witness is still weighed.</summary>
    public bool Quick { get; init; }

    /// <summary>About how long to spend on proving each row's distance.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static VerifyRequest Parse(string table, NamedOptions options)
    {
        options.AtMostOne("quick", "time");
        return new VerifyRequest(table)
        {
            Quick = options.Switch("quick"),
            Threads = SimulationOptions.Threads(options),
            Time = options.Duration("time"),
        };
    }
}
