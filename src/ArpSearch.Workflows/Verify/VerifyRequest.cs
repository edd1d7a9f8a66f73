using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>Which table to check.</summary>
/// <param name="Table">The file: CSV, a spreadsheet, JSON, Markdown, LaTeX, source code or pasted text.</param>
public sealed record VerifyRequest(string Table)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("quick", null, "Leave out the search for each distance"),
        new("time", "TIME", "About how long to spend on proving each row's distance"),
        CommonOptions.Columns,
        new("strict", null, "Fail on any note"),
        CommonOptions.Threads,
    ];

    /// <summary>Leaves out the search for each distance. A witness is still weighed.</summary>
    public bool Quick { get; init; }

    /// <summary>About how long to spend on proving each row's distance.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The headings of the columns, as in "i,K,f1,f2", in place of any that the table has.</summary>
    public string? Columns { get; init; }

    /// <summary>Fails a row that has a note, and the whole if the file has one.</summary>
    public bool Strict { get; init; }

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static VerifyRequest Parse(string table, NamedOptions options)
    {
        options.AtMostOne("quick", "time");
        return new VerifyRequest(table)
        {
            Quick = options.Switch("quick"),
            Columns = options.Text("columns"),
            Strict = options.Switch("strict"),
            Threads = SimulationOptions.Threads(options),
            Time = options.Duration("time"),
        };
    }
}
