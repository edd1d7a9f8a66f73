using System.Text.RegularExpressions;
using ArpSearch.Codes;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>
/// Masks written one to a line, as R1-1703331 does: "Systematic 0000", then "Parity (FF=15) 1111" for each polynomial.
/// A heading such as "R=1/6" above them is a claim of their rate, and "RSC(1, 15/13, …)" gives the feedback.
/// </summary>
/// <param name="masks">Takes a row for each set.</param>
internal sealed partial class MaskLines(List<TableRow> masks)
{
    private const int LongestLine = 300;

    private readonly Dictionary<string, string> stated = [];
    private bool isOpen;
    private bool statesRate;

    /// <summary>Sees every line, and returns whether it was one of a set.</summary>
    public bool TryTake(Line line)
    {
        string text = line.Text;
        Match match = text.Length > LongestLine || line.IsComment ? Match.Empty : MaskLine().Match(text);
        if (match.Groups["systematic"].Success)
        {
            statesRate = stated.ContainsKey("rate");
            masks.Add(
                new TableRow(line.Number, new Dictionary<string, string>(stated)).With(
                    "systematic",
                    match.Groups["systematic"].Value
                )
            );
            stated.Clear();
            return isOpen = true;
        }

        if (isOpen && match.Success)
        {
            masks[^1] = WithRate(
                Appended(
                    Appended(masks[^1], "parity", match.Groups["parity"]),
                    "feedforward",
                    match.Groups["polynomial"]
                )
            );
            return true;
        }

        // Without a parity mask it was no set.
        if (isOpen && !masks[^1].Fields.Has("parity"))
            masks[^1] = masks[^1].Failing($"The systematic mask on line {masks[^1].Line} has no parity mask below it.");
        isOpen = false;
        if (Rate().Match(text) is { Success: true } rate)
            stated["rate"] = rate.Groups[1].Value;
        if (Feedback().Match(text) is { Success: true } feedback)
            stated["feedback"] = feedback.Groups[1].Value;
        return false;
    }

    private static TableRow Appended(TableRow row, string name, Group value) =>
        value.Success ? row.With(name, $"{row.Fields.Text(name)} {value.Value}".Trim()) : row;

    private TableRow WithRate(TableRow row)
    {
        CodeRate? own = TableRow.OrNothing(() => MaskOptions.Patterns(row.Fields)?[0].Rate);
        return statesRate ? row : row.With("rate", own?.ToString());
    }

    [GeneratedRegex(
        @"(?i)^(?:systematic(?: mask)?[ :=]+(?<systematic>[01]+)|"
            + @"(?:parity(?: mask)? ?)?(?:\(FF ?= ?(?<polynomial>[0-7]+)\))?(?:(?<=.)[ :=]*(?<parity>[01]+))?(?: "
            + @"?\(FF ?= ?(?<polynomial>[0-7]+)\))?)$"
    )]
    private static partial Regex MaskLine();

    [GeneratedRegex(@"\bR\W{0,2}= ?([0-9]{1,2}/[0-9]{1,2})\W*$")]
    private static partial Regex Rate();

    [GeneratedRegex(@"RSC ?\(1, ?[0-7]+/([0-7]+)")]
    private static partial Regex Feedback();
}
