using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>The members of a JSON object or a struct, and the variables of a program, as the cells of a row.</summary>
internal static partial class Members
{
    // What this tool prints beside a design, and which follows from it.
    private static readonly string[] OwnResults = ["families", "runs", "unionBound", "arp", "standardForm", "vectors"];

    /// <summary>The option that a name stands for, as in ARP_K, f1_list, lteF2 or encoder1_parity2_mask.</summary>
    public static string? Option(Literal member) =>
        EncoderMask().Match(member.Name ?? "") is { Success: true } mask
            ? Columns.Of($"parity{mask.Groups[1].Value}")
            : Columns.Of(member.Name ?? "") ?? Columns.Of(Affixes().Replace(member.Name ?? "", ""));

    /// <summary>A list of zeros and ones is one mask. Semicolons keep numbers from being read as thousands.</summary>
    public static string Cell(Literal value, string? option)
    {
        bool isMask = option is "systematic" or "parity" or "parity2" or "parity3";
        bool isBits = value.Leaves().All(leaf => leaf is { IsQuoted: false, Text: "0" or "1" });
        return string.Join(isMask ? (isBits ? "" : " ") : "; ", value.Leaves().Select(leaf => leaf.Text));
    }

    public static TableRow Row(int line, IReadOnlyList<Literal> all, ScannedFile file)
    {
        file.Unread.AddRange(OwnResults.Intersect(all.Select(member => member.Name ?? "")));
        Literal[] members = [.. all.Where(member => !OwnResults.Contains(member.Name)).SelectMany(WithDistanceSpelt)];
        var header = new Line(line, [.. members.Select(member => member.Name ?? "")]);
        string?[] names = Columns.Names(header.Cells);
        var cells = new Line(line, [.. members.Zip(names, Cell)]);
        TableRow row = new TableLayout(header, names, file).Rows(cells).FirstOrDefault(new TableRow(line));
        Literal? nested = Array.Find(members, member =>
            HoldsOptions(member) && !UnreadColumn.IsRemark(member.Name ?? "")
        );
        string problem = $"'{nested?.Name}' is not read, and may change the code. Put its members beside K.";
        return nested is null ? row : row with { Problem = problem };
    }

    /// <summary>This tool prints a distance as a record, whose spectrum starts with the multiplicity.</summary>
    private static IEnumerable<Literal> WithDistanceSpelt(Literal member)
    {
        if (Option(member) != "distance" || !member.IsRecord)
            return [member];
        IEnumerable<Literal> parts = member.Items!.Where(part => Option(part) is not null);
        if (member["spectrum"]?.Items is not [Literal first, ..] || first["count"] is not Literal count)
            return parts;
        var status = new Literal(count.Line, first["exact"]?.Text == "true" ? "exact" : "upper bound");
        return [.. parts, count with { Name = "multiplicity" }, status with { Name = "status" }];
    }

    private static bool HoldsOptions(Literal value) =>
        value.Items?.Any(item => Option(item) is not (null or "source" or "status") || HoldsOptions(item)) == true;

    [GeneratedRegex("(?i)encoder([123])_parity[0-9]_mask$")]
    private static partial Regex EncoderMask();

    [GeneratedRegex(
        "(?i)^(?:(?:arp|lte|turbo|tc|cb|qpp|itl|interleaver)(?:_|(?=(?-i:[A-Z]))))+|"
            + "(?:_?(?:list|table|tab|tbl|lut|array|arr|vec|values?|params?))+$"
    )]
    private static partial Regex Affixes();
}
