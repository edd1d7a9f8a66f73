namespace ArpSearch.Workflows.Reading;

/// <summary>A table whose headings stand in its first column. Cut into strips, it has a header that repeats.</summary>
internal static class SidewaysTable
{
    private const int MostHeadings = 200;

    /// <summary>Null if the lines are no such table.</summary>
    public static ScannedFile? Scan(Line[] lines)
    {
        string[][] columns = [.. lines.Where(IsColumn).Take(MostHeadings + 1).Select(Cells)];
        if (columns.Length is 0 or > MostHeadings)
            return null;
        ScannedFile file = TableScanner.Scan(Turned(columns));
        file.Notes.Add("The table is read sideways, and its columns are numbered as lines.");
        foreach (Line line in lines.Where(line => !IsColumn(line)))
            file.Skip(line);
        return file.Designs.Exists(row => row.Problem is null) ? file : null;
    }

    /// <summary>The rows of some columns, numbered from 1.</summary>
    public static Line[] Turned(string[][] columns)
    {
        Line Row(int row) => new(row + 1, [.. columns.Select(cells => cells.ElementAtOrDefault(row) ?? "")]);
        return [.. Enumerable.Range(0, columns.Max(cells => cells.Length)).Select(Row)];
    }

    private static string[] Cells(Line line) =>
        [.. line.Cells.SkipWhile(cell => cell is "").Where(cell => cell is not ("=" or ":"))];

    private static bool IsColumn(Line line) =>
        !line.IsComment
        && Cells(line) is [string heading, _, ..]
        && (Columns.IsHeading(heading) || (!line.IsProse && !Line.IsNumeric(heading) && line.Numbers > 0));
}
