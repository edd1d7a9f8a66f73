using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// Masks written one to a line, as R1-1703331 does: "Systematic 0000", then "Parity (FF=15) 1111" for each polynomial.
/// A heading such as "R=1/6" above them is a claim of their rate, and "RSC(1, 15/13, …)" gives the feedback.
/// </summary>
/// <param name="masks">Takes a row for each set.</param>
internal sealed partial class MaskLines(List<TableRow> masks)
{
    private TableRow stated = new(0);
    private bool isOpen;

    /// <summary>Sees every line, and returns whether it was one of a set.</summary>
    public bool TryTake(Line line)
    {
        if (!line.IsComment && Systematic().Match(line.Text) is { Success: true } start)
        {
            masks.Add(stated.With("systematic", start.Groups[1].Value) with { Line = line.Number });
            stated = new(0);
            return isOpen = true;
        }

        Match parity = Parity().Match(line.Text);
        isOpen &= parity.Success;
        if (isOpen)
            masks[^1] = Appended(Appended(masks[^1], "parity", parity), "feedforward", parity);
        else if (Heading().Match(line.Text) is { Success: true } heading)
            stated = stated.With(heading.Groups["rate"].Success ? "rate" : "feedback", heading.Groups["value"].Value);
        return isOpen;
    }

    private static TableRow Appended(TableRow row, string name, Match line) =>
        line.Groups[name].Success ? row.With(name, $"{row[name]} {line.Groups[name].Value}".Trim()) : row;

    [GeneratedRegex("(?i)^systematic(?: mask)?[ :=]+([01]+)$")]
    private static partial Regex Systematic();

    [GeneratedRegex(
        @"(?i)^(?=parity|\()(?:parity(?: mask)?|\(FF ?= ?(?<feedforward>[0-7]+)\)|(?<parity>(?>[01]+))|[ :=])+$"
    )]
    private static partial Regex Parity();

    [GeneratedRegex(@"\b(?<rate>R)\W{0,2}= ?(?<value>[0-9]{1,2}/[0-9]{1,2})\W*$|RSC ?\(1[, ]+[0-7]+/(?<value>[0-7]+)")]
    private static partial Regex Heading();
}
