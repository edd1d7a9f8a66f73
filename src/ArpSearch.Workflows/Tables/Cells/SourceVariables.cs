using System.Text.RegularExpressions;
using ArpSearch.Workflows.Files;

namespace ArpSearch.Workflows.Tables;

/// <summary>
/// Designs that a source file gives as single variables, as export writes them or as the cases of a switch. A case, or
/// a variable that comes again, begins the next design.
/// </summary>
internal static partial class SourceVariables
{
    /// <summary>The option that a variable's name stands for, as in ARP_K, f1_list or lteF2.</summary>
    public static string? Heading(Literal variable)
    {
        string name = Boundary().Replace(variable.Name ?? "", "_");
        if (EncoderMask().Match(name) is { Success: true } mask)
            return mask.Groups[1].Value == "1" ? "parity" : $"parity{mask.Groups[1].Value}";
        string core = string.Concat(name.Split('_').Where(word => !Filler().IsMatch(word)));
        return Columns.Of(name.Replace("arp_", "", StringComparison.OrdinalIgnoreCase)) is "third-qpp"
            ? "third-qpp"
            : Columns.Of(core);
    }

    /// <summary>Whether a list is one value of one design, and so no table.</summary>
    public static bool IsParameter(Literal variable) => variable.IsFlat && Heading(variable) is not (null or "qpp");

    public static IEnumerable<Line> Lines(IEnumerable<Literal> variables, List<string> notes)
    {
        List<List<Literal>> designs =
        [
            [],
        ];
        List<string> unread = [];
        foreach (Literal variable in variables)
        {
            if (Heading(variable) is null)
            {
                unread.Add(variable.Name ?? "a list");
            }
            else if (
                variable.IsCase
                || designs[^1].Exists(known => known.Name == variable.Name)
                || designs[^1].Count > 64
            )
            {
                designs.Add([variable]);
            }
            else
            {
                designs[^1].Add(variable);
            }
        }

        Line[] lines = [.. designs.SelectMany(design => Design(design, notes))];
        if (lines.Length > 0 && unread.Count > 0)
            notes.Add($"These variables are not read: {string.Join(", ", unread.Distinct().Take(12))}.");
        return lines;
    }

    private static Line[] Design(List<Literal> variables, List<string> notes)
    {
        Dictionary<string, string> cells = variables
            .GroupBy(variable => Heading(variable)!)
            .ToDictionary(same => same.Key, same => string.Join(' ', same.Select(Cell)));
        if (Columns.Header([.. cells.Keys]) is null || (cells.ContainsKey("p") && !cells.ContainsKey("s")))
        {
            if (cells.ContainsKey("p") || cells.ContainsKey("f1"))
                notes.Add($"Line {variables[0].Line}: these variables give no whole design, and are not read.");
            return [];
        }

        if (cells.TryGetValue("parity2", out string? second) && second == cells.GetValueOrDefault("parity"))
            cells.Remove("parity2");
        if (cells.ContainsKey("indices") && cells.Keys.Count(Columns.GivesInterleaver) > 1)
        {
            cells.Remove("indices");
            notes.Add(
                $"Line {variables[0].Line}: the interleaver is built from its parameters, and its list of indices is "
                    + "not read."
            );
        }

        if (cells.ContainsKey("third-p") || cells.ContainsKey("third-qpp"))
            cells.Remove("third-indices");
        return [new Line(variables[0].Line, [.. cells.Keys]), new Line(variables[0].Line, [.. cells.Values])];
    }

    private static string Cell(Literal variable)
    {
        bool isMask =
            Heading(variable) is "systematic" or "parity" or "parity2" or "parity3"
            && variable.Leaves().All(bit => bit.Text is "0" or "1");
        return string.Join(isMask ? "" : "; ", variable.Leaves().Select(leaf => leaf.Text));
    }

    [GeneratedRegex("(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex Boundary();

    [GeneratedRegex("(?i)encoder([123])_parity[0-9]_mask$")]
    private static partial Regex EncoderMask();

    [GeneratedRegex(
        "(?i)^(?:arp|lte|turbo|tc|cb|list|table|tab|tbl|lut|array|arr|vec|values?|params?|interleaver|itl|qpp)$"
    )]
    private static partial Regex Filler();
}
