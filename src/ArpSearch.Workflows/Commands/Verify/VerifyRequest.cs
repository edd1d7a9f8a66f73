using ArpSearch.Codes;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows;

/// <summary>Which table to check.</summary>
/// <param name="Table">
/// The file: CSV, a spreadsheet, JSON, Markdown, LaTeX, source code or pasted text. Empty for the table of
/// <see cref="Standard"/>.
/// </param>
public sealed record VerifyRequest(string Table)
{
    internal static IReadOnlyList<OptionInfo> Options => [.. DeclaredOptions.Of<VerifyRequest>()];

    /// <summary>Leaves out the search for each distance. A witness is still weighed.</summary>
    [Option("Leave out the search for each distance")]
    public bool Quick { get; init; }

    /// <summary>Goes on until each row's distance is proven, or the row has taken <see cref="Time"/>.</summary>
    [Option("Go on until each row's distance is proven; --time is then the limit for a row")]
    public bool Exact { get; init; }

    /// <summary>About how long to spend on proofs, for each row. What one row leaves goes to the others.</summary>
    [Option("About how long to spend on proofs, for each row; what one row leaves goes to others")]
    public TimeSpan? Time { get; init; }

    /// <summary>The standard that duo-binary rows belong to, or whose own codes are checked.</summary>
    [Option("Without a file, check this standard's own codes; with one, its rows as that standard's")]
    public Standard? Standard { get; init; }

    /// <summary>The only size to check, in bits.</summary>
    [Option("Only this size, in bits", Value = "K")]
    public int? K { get; init; }

    /// <summary>The rate of a standard's codes; by default 1/3.</summary>
    [Option("The rate of a standard's codes (default: 1/3)")]
    public CodeRate? Rate { get; init; }

    /// <summary>The headings of the columns, as in "i,K,f1,f2", in place of any that the table has.</summary>
    [Option(CommonOptions.ColumnsHelp, Value = "NAMES")]
    public string? Columns { get; init; }

    /// <summary>Fails a row that has a note, and the whole if the file has one.</summary>
    [Option("Fail on any note")]
    public bool Strict { get; init; }

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }

    internal static VerifyRequest Parse(string table, NamedOptions options)
    {
        options.AtMostOne("quick", "time");
        options.AtMostOne("quick", "exact");
        return DeclaredOptions.Read(options, new VerifyRequest(table));
    }
}
