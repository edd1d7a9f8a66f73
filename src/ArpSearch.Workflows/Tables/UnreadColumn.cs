using System.Text.RegularExpressions;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>
/// What a cell under a heading that is not read does to its row. If the heading speaks of the code, the row is no
/// design; if of a claim, it fails verification; and any other number is named in the row's notes.
/// </summary>
internal static partial class UnreadColumn
{
    private const string WayOut = "Give it a heading that is read, or one that starts with 'note' if it is a remark.";

    // Shorter headings are a letter or two from too many other words.
    private const int ShortestMisspelt = 6;

    public static bool IsRemark(string heading) => Remark().IsMatch(Columns.Key(heading));

    /// <summary>Q0 to Q3 of DVB-RCS2, or P0 to P3 of DVB-RCS and WiMAX.</summary>
    public static bool IsDuoBinary(string heading) => Columns.Key(heading) is ['p' or 'q', >= '0' and <= '3'];

    public static TableRow Apply(TableRow row, string heading, string cell)
    {
        string unread = $"The column '{ValueText.Shortened(heading)}' is not read";
        string value = ValueText.Shortened(cell);
        if (IsRemark(heading))
            return CodeWords().IsMatch(cell) ? row.Noting($"{unread}, though it says '{value}'.") : row;
        if (IsDuoBinary(heading) && row.Fields.Has("p"))
        {
            return row.Failing(
                $"{unread}. Such columns belong to a duo-binary interleaver, which has P0 to P3, or P and Q0 to Q3. "
                    + "If they are shifts, head them S0, S1, …; if masks, Y1 and Y2."
            );
        }

        string? meant = Misspelt(heading) ?? Claim(Columns.Key(heading));
        if (meant is "distance" or "multiplicity" or "span" or "girth" or "witness")
        {
            return row.Fields.Has(meant)
                ? row.Noting($"{unread}, and what it claims was not checked.")
                : row with
                {
                    UnreadClaims = [.. row.UnreadClaims, $"{unread}, and may claim the {meant}. {WayOut}"],
                };
        }

        bool missing = meant is not null && !row.Fields.Has(meant);
        bool speaksOfCode = Columns.HasOtherUnit(heading) || CodeHeading().IsMatch(Columns.Key(heading));
        bool likeParity =
            cell.Length > 1
            && cell.Length == row.Fields.Text("parity")?.Length
            && cell.All(digit => digit is '0' or '1');
        if (missing || speaksOfCode || likeParity || Mask().IsMatch(cell))
            return row.Failing($"{unread}, and its '{value}' may change the code. {WayOut}");
        return IsNumeric(cell) || CodeWords().IsMatch(cell)
            ? row.Noting($"{unread}: the row is taken as if it changed neither the code nor a claim.")
            : row;
    }

    /// <summary>Digits with any punctuation, and no letter.</summary>
    public static bool IsNumeric(string cell) => cell.Any(char.IsAsciiDigit) && !cell.Any(char.IsLetter);

    private static string? Misspelt(string heading)
    {
        string? option = Columns.Suggestion(heading) is { Length: >= ShortestMisspelt } near ? Columns.Of(near) : null;
        return option is "source" or "status" ? null : option;
    }

    private static string? Claim(string key) =>
        ClaimHeading().Match(key).Groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name;

    /// <summary>Remarks, row numbers, error counts and rankings.</summary>
    [GeneratedRegex(
        "^(?:note|comment|remark|descr|ref|author|date|e[bs]n0|snr|bler)|"
            + "^(?:|i|id|idx|index|no|nr|row|line|design|year|seed|time|ber|fer|errors|frames|"
            + "unnamed[0-9]*|parallelism|rank|tier|tied|family)$"
    )]
    private static partial Regex Remark();

    [GeneratedRegex(
        "mask|punct|parity|systematic|poly|generator|feedb|feedf|shift|offset|terminat|tailbit|filler|coeff|trellis|"
            + "^(?:gen|tail|[ghpqxyz][0-9]+)$"
    )]
    private static partial Regex CodeHeading();

    [GeneratedRegex(
        "(?<multiplicity>multipl|codewords)|(?<span>span)|(?<girth>girth)|"
            + "(?<distance>dist(?!rib)|dmin|dfree|hamming|spectrum|^(?:weight|lower|lowerbound|upperbound)$)"
    )]
    private static partial Regex ClaimHeading();

    [GeneratedRegex(@"(?i)tail.?bit|terminat|(?:duo|double).?binary|\bd_?(?:min|free)? ?[=≥>]")]
    private static partial Regex CodeWords();

    /// <summary>Zeros and ones that are no power of ten.</summary>
    [GeneratedRegex("^(?!10*$)[01]{4,}(?:[ ,/]+[01]{4,})*$")]
    private static partial Regex Mask();
}
