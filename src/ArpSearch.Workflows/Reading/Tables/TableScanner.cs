using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>Decides what each line of a file is: a header, a row, a title, part of another table, or prose.</summary>
internal sealed partial class TableScanner(ScannedFile file)
{
    // A table of designs under a faulty header must not let the others pass.
    private readonly List<TableRow> faultyHeaders = [];

    private TableLayout? layout;
    private bool hasRows;

    // The last title that names one size, and a title that may have been the header of another table.
    private (string K, int Line)? title;
    private Line? doubtfulTitle;

    public static ScannedFile Scan(Line[] lines)
    {
        var file = new ScannedFile();
        var scanner = new TableScanner(file);
        var maskLines = new MaskLines(file.Masks);
        foreach ((int index, Line line) in lines.Index())
        {
            if (!maskLines.TryTake(line))
                scanner.Take(line, lines.ElementAtOrDefault(index + 1));
        }

        file.Designs.AddRange(file.Designs.Count > 0 ? scanner.faultyHeaders : []);
        return file;
    }

    private void Take(Line line, Line? next)
    {
        if (line.MayBeHeader && Columns.Header(line.Cells) is { } names)
            (layout, hasRows, doubtfulTitle) = (new TableLayout(line, names, file, title), false, null);
        else if (hasRows && line.Filled.ToArray() is [['(', ..] shifts] && !file.Designs[^1].Has("s"))
            file.Designs[^1] = file.Designs[^1].With("s", shifts); // Word puts S on a line of its own.
        else if (layout?.IsRow(line) == true)
            TakeRows(line, layout);
        else if (!IsOtherHeader(line, next))
            TakeProse(line);
        else if (line.IsProse || (!hasRows && layout?.HoldsDesigns == true))
            TakeProse(doubtfulTitle = line);
        else
            TakeOtherHeader(line);
    }

    /// <summary>
    /// Different words over numbers, in at least as many columns. Words right below a header are its units, and
    /// "n/a, n/a" is an empty row.
    /// </summary>
    private bool IsOtherHeader(Line line, Line? next) =>
        line is { IsComment: false, Numbers: 0 }
        && next?.Numbers > 0
        && line.Width >= next.Width
        && line.Filled.Where(cell => cell.Any(char.IsLetter)).Distinct().Count() >= 2
        && (layout is null ? line.Width <= 2 * next.Numbers : line.Number > layout.HeaderLine + 1);

    private void TakeProse(Line line)
    {
        // A sentence about several sizes is the title of none.
        string[] sizes = [.. TitleK().Matches(line.Text).Select(match => match.Groups[1].Value).Distinct()];
        if (sizes.Length > 0)
            title = sizes is [string only] ? (only, line.Number) : null;
        file.Skip(line);
    }

    private void TakeOtherHeader(Line line)
    {
        string leftOut =
            $"table with the columns '{ValueText.Shortened(string.Join(", ", line.Filled))}' is left out, "
            + "since it lacks the size or some of an interleaver's columns.";
        string?[] names = Columns.Names(line.Cells);
        if (names.Count(name => name is "k" or "s" or "f2" || Columns.GivesInterleaver(name)) >= 2)
            faultyHeaders.Add(new TableRow(line.Number).Failing($"The {leftOut}"));
        else
            file.Notes.Add($"Line {line.Number}: the {leftOut}");
        Array.ForEach(names, name => file.Mention(name, line));
        (layout, hasRows) = (null, false);
    }

    private void TakeRows(Line line, TableLayout table)
    {
        foreach (TableRow row in table.Rows(line))
        {
            if (hasRows && row is { Problem: null } && row.Values.Keys.All(name => name == "s") && row.Has("s"))
            {
                string shifts = string.Join("; ", ValueText.Items($"{file.Designs[^1]["s"]} {row["s"]}"));
                file.Designs[^1] = file.Designs[^1].With("s", shifts, "S goes on below the row.");
                continue;
            }

            string doubt =
                $"Line {doubtfulTitle?.Number} is taken as a title. If it is the header of another table, "
                + "this row is no design.";
            (table.HoldsDesigns ? file.Designs : file.Masks).Add(doubtfulTitle is null ? row : row.Noting(doubt));
            hasRows = table.HoldsDesigns;
        }
    }

    [GeneratedRegex(@"\bK ?= ?([0-9]+)")]
    private static partial Regex TitleK();
}
