using System.Text.RegularExpressions;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>Decides what each line of a file is: a header, a row, a title, part of another table, or prose.</summary>
internal sealed partial class TableScanner(List<string> notes, SkippedLines skipped)
{
    private TableLayout? layout;
    private int rowsInTable;

    // What a title or a heading says of the whole table below it.
    private (string K, int Line)? title;
    private string? headingMask;

    // The header of a table that is being left out, and a title that may have been such a header.
    private Line? otherHeader,
        doubtfulTitle;

    public List<TableRow> Designs { get; } = [];

    public List<TableRow> Masks { get; } = [];

    public void Scan(IEnumerable<Line> all)
    {
        Line[] lines = [.. all.Where(line => line.Cells.Any(cell => cell.Any(char.IsLetterOrDigit)))];
        var maskLines = new MaskLines(Masks);
        for (int index = 0; index < lines.Length; index++)
        {
            if (!maskLines.TryTake(lines[index]))
                Take(lines[index], lines.ElementAtOrDefault(index + 1));
        }
    }

    /// <summary>Different words over numbers, in at least as many columns. "n/a, n/a" is an empty row.</summary>
    private static bool LooksLikeHeader(Line line, Line? next) =>
        next is not null
        && line.Filled.Where(cell => cell.Any(char.IsLetter)).Distinct().Count() >= 2
        && line.Width >= next.Width
        && !line.Filled.Any(UnreadColumn.IsNumeric)
        && next.Filled.Any(UnreadColumn.IsNumeric);

    /// <summary>Words right below a header are its units.</summary>
    private bool MayBeginTable(Line line) =>
        otherHeader is not null || rowsInTable > 0 || line.Number > layout?.HeaderLine + 1;

    private void Take(Line line, Line? next)
    {
        if (line.IsComment)
            TakeComment(line);
        else if (Columns.Header(line.Cells) is { } names)
            BeginTable(line, names);
        else if (Total().IsMatch(line.Filled.First()))
            TakeProse(line);
        else if (TryTakeShiftsBelow(line))
            return;
        else if (layout?.IsRow(line) == true)
            TakeRows(line, layout);
        else if (MayBeginTable(line) && LooksLikeHeader(line, next))
            TakeOtherHeader(line);
        else if (otherHeader is null || line.IsProse || line.Filled.Count() < 2)
            TakeProse(line);
    }

    private void TakeComment(Line line)
    {
        // The row may be damaged, so it need not be whole; but a remark seldom has two cells that are numbers.
        bool hasNumbers = line.Filled.Count(UnreadColumn.IsNumeric) >= 2;
        if (layout is { StartsWithLabel: true } && hasNumbers && layout.IsRow(line))
            TakeRows(line, layout);
        else
            TakeProse(line);
    }

    private void TakeProse(Line line)
    {
        // A sentence about several sizes is the title of none.
        string[] sizes = [.. TitleK().Matches(line.Text).Select(match => match.Groups[1].Value).Distinct()];
        if (sizes.Length > 0)
            title = sizes is [string only] ? (only, line.Number) : null;
        skipped.Add(line);
    }

    private void TakeOtherHeader(Line line)
    {
        if (line.IsProse || (layout is not null && rowsInTable == 0))
        {
            doubtfulTitle = line;
            TakeProse(line);
            return;
        }

        string columns = ValueText.Shortened(string.Join(", ", line.Filled));
        string leftOut =
            $"table with the columns '{columns}' is left out, " + "since it has neither K, P and S nor K, f1 and f2.";

        // A table of designs under a faulty header must not let the file pass.
        if (
            line.Filled.Count(cell =>
                Columns.Of(cell) is "k" or "p" or "s" or "f1" or "f2" || UnreadColumn.IsDuoBinary(cell)
            ) >= 2
        )
        {
            Designs.Add(new TableRow(line.Number, new Dictionary<string, string>()).Failing($"The {leftOut}"));
        }
        else
        {
            notes.Add($"Line {line.Number}: the {leftOut}");
        }
        skipped.Scan(line);
        otherHeader = line;
        layout = null;
    }

    private void BeginTable(Line line, string?[] names)
    {
        int size = Array.FindIndex(names, name => name is "n" or "length");
        if (size >= 0 && title is null && !names.Contains("k") && names.Any(name => name is "p" or "f1" or "qpp"))
        {
            notes.Add($"Line {line.Number}: the table has no column K, so '{line.Cells[size]}' is taken as K.");
            string taken = names[size]!;
            names = [.. names.Select(name => name == taken ? "k" : name)];
        }

        layout = new TableLayout(line, names);
        notes.AddRange(layout.Notes());
        rowsInTable = 0;
        otherHeader = null;
        doubtfulTitle = null;
        headingMask = line
            .Cells.Select(cell => HeadingMask().Match(cell))
            .FirstOrDefault(match => match.Success)
            ?.Groups[1]
            .Value;
    }

    /// <summary>In text from Word, S stands alone on the line after its row.</summary>
    private bool TryTakeShiftsBelow(Line line)
    {
        bool awaited =
            layout?.Has("s") == true && Designs.LastOrDefault()?.Fields is { } last && last.Has("p") && !last.Has("s");
        if (!awaited || line.Filled.ToArray() is not [['(', ..] shifts])
            return false;
        Designs[^1] = Designs[^1].With("s", shifts);
        return true;
    }

    private void TakeRows(Line line, TableLayout table)
    {
        foreach (TableRow row in table.Rows(line, notes))
        {
            bool onlyShifts = row is { Problem: null, Values.Count: 1 } && row.Fields.Has("s");
            if (onlyShifts && rowsInTable > 0 && Designs.LastOrDefault()?.Fields.Text("s") is string above)
            {
                string shifts = string.Join("; ", ValueText.Items(above).Concat(ValueText.Items(row.Values["s"])));
                Designs[^1] = Designs[^1].With("s", shifts).Noting("S goes on below the row.");
                continue;
            }

            (table.HoldsDesigns ? Designs : Masks).Add(Completed(row, line, table));
            rowsInTable++;
        }
    }

    private TableRow Completed(TableRow row, Line line, TableLayout table)
    {
        if (title is (string k, int number) && !table.Has("k"))
        {
            row = row.With("k", k);
            notes.Add($"Line {number}: its K = {k} is taken for the rows below it that have no column K.");
        }

        if (headingMask is not null && !row.Fields.Has("systematic"))
            row = row.With("systematic", headingMask);
        if (table.Has("s0") && row.Fields.Has("s1") && !row.Fields.Has("s0"))
            row = row.Failing("The shift S0 is missing. Give one for each layer.");
        if (line.IsComment)
            row = row.Noting("Its # is taken as part of its label. To leave the row out, remove it.");
        return doubtfulTitle is null
            ? row
            : row.Noting(
                $"Line {doubtfulTitle.Number} is taken as a title. If it is the header of another table, "
                    + "this row is no design."
            );
    }

    [GeneratedRegex("(?i)^(?:totals?|grand total|sum|average):?$")]
    private static partial Regex Total();

    [GeneratedRegex(@"\bK ?= ?([0-9]+)")]
    private static partial Regex TitleK();

    [GeneratedRegex("(?i)systematic[^=]*= ?([01]+)")]
    private static partial Regex HeadingMask();
}
