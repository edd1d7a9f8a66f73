using ArpSearch.Codes;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows;

/// <summary>Which table to check.</summary>
/// <param name="Table">
/// The file: CSV, a spreadsheet, JSON, Markdown, LaTeX, source code or pasted text. Empty for the table of
/// <see cref="Standard"/>.
/// </param>
public sealed record VerifyRequest(string Table)
{
    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("quick", null, "Leave out the search for each distance"),
        new("exact", null, "Go on until each row's distance is proven; --time is then the limit for a row"),
        new("time", "TIME", "About how long to spend on proofs, for each row; what one row leaves goes to others"),
        new(
            "standard",
            "NAME",
            "Without a file, check this standard's own codes; with one, its rows as that standard's: "
                + Names.All<Standard>()
        ),
        new("k", "K", "Only this size, in bits"),
        new("rate", "R", "The rate of a standard's codes (default: 1/3)"),
        CommonOptions.Columns,
        new("strict", null, "Fail on any note"),
        CommonOptions.Threads,
    ];

    /// <summary>Leaves out the search for each distance. A witness is still weighed.</summary>
    public bool Quick { get; init; }

    /// <summary>Goes on until each row's distance is proven, or the row has taken <see cref="Time"/>.</summary>
    public bool Exact { get; init; }

    /// <summary>About how long to spend on proofs, for each row. What one row leaves goes to the others.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The standard that duo-binary rows belong to, or whose own codes are checked.</summary>
    public Standard? Standard { get; init; }

    /// <summary>The only size to check, in bits.</summary>
    public int? K { get; init; }

    /// <summary>The rate of a standard's codes; by default 1/3.</summary>
    public CodeRate? Rate { get; init; }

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
        options.AtMostOne("quick", "exact");
        return new VerifyRequest(table)
        {
            Quick = options.Switch("quick"),
            Exact = options.Switch("exact"),
            Standard = options.Choice<Standard>("standard"),
            K = options.Integer("k"),
            Rate = options.Object("rate", CodeOptions.ReadRate),
            Columns = options.Text("columns"),
            Strict = options.Switch("strict"),
            Threads = SimulationOptions.Threads(options),
            Time = options.Duration("time"),
        };
    }
}
