namespace ArpSearch.Cli.Output;

/// <summary>Aligned columns without borders or wrapping, so that a row can be copied or piped as one line.</summary>
internal static class TextTable
{
    /// <summary>Columns that are empty in every row are left out.</summary>
    public static string Of<T>(IEnumerable<T> rows, params (string Heading, Func<T, object?> Cell)[] columns)
    {
        string[][] cells = [.. rows.Select(row => columns.Select(column => FormattableString.Invariant($"{column.Cell(row)}").ReplaceLineEndings(" ")).ToArray())];
        int[] shown = [.. Enumerable.Range(0, columns.Length).Where(column => cells.Any(row => row[column].Length > 0))];
        string[][] lines = [[.. columns.Select(column => column.Heading)], .. cells];
        int[] widths = [.. columns.Select((_, column) => lines.Max(line => line[column].Length))];
        return string.Concat(lines.Select(line => string.Join("  ", shown.Select(column => line[column].PadRight(widths[column]))).TrimEnd() + "\n"));
    }

    /// <summary>Names and values, one pair a line. Empty values are left out.</summary>
    public static string Pairs(params IEnumerable<(string Name, string? Value)> pairs) =>
        string.Concat(pairs.Where(pair => !string.IsNullOrEmpty(pair.Value)).Select(pair => $"{pair.Name,-14}{pair.Value}\n"));
}
