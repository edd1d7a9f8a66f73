using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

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

    public static TableRow Apply(TableRow row, string heading, string cell)
    {
        string unread = $"The column '{ValueText.Shortened(heading)}' is not read";
        string value = ValueText.Shortened(cell);
        if (IsRemark(heading) || Columns.Of(heading) == "source")
            return CodeWords().IsMatch(cell) ? row.Noting($"{unread}, though it says '{value}'.") : row;
        string? meant = Misspelt(heading) ?? Claim(Columns.Key(heading));
        if (meant is "distance" or "multiplicity" or "span" or "girth" or "witness")
        {
            string[] claims = [.. row.UnreadClaims, $"{unread}, and may claim the {meant}. {WayOut}"];
            return row.Has(meant)
                ? row.Noting($"{unread}, and what it claims was not checked.")
                : row with
                {
                    UnreadClaims = claims,
                };
        }

        bool speaksOfCode = Columns.HasOtherUnit(heading) || CodeHeading().IsMatch(Columns.Key(heading));
        if ((meant is not null && !row.Has(meant)) || speaksOfCode || Mask().IsMatch(cell))
            return row.Failing($"{unread}, and its '{value}' may change the code. {WayOut}");
        return Line.IsNumeric(cell) || CodeWords().IsMatch(cell)
            ? row.Noting($"{unread}: the row is taken as if it changed neither the code nor a claim.")
            : row;
    }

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
            + "^(?:gen|tail|w|[ghpqxyz][0-9]+)$"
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
