namespace ArpSearch.Workflows.Presenting;

/// <summary>Aligned columns without borders or wrapping, so that a row can be copied or piped as one line.</summary>
internal static class TextTable
{
    private const int LeastNameWidth = 14;

    public static string Of<T>(IEnumerable<T> rows, params (string Heading, Func<T, object?> Cell)[] columns) =>
        Of(Grid.Of("", rows, columns));

    public static string Of(Grid grid)
    {
        IReadOnlyList<string>[] lines = [grid.Headings, .. grid.Rows];
        int[] widths = [.. grid.Headings.Select((_, column) => lines.Max(line => line[column].Length))];
        return string.Concat(
            lines.Select(line =>
                string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd() + "\n"
            )
        );
    }

    /// <summary>Names and values, one pair a line.</summary>
    public static string Pairs(IEnumerable<(string Name, string Value)> pairs)
    {
        (string Name, string Value)[] lines = [.. pairs];
        int width = lines.Select(line => line.Name.Length + 1).Append(LeastNameWidth).Max();
        return string.Concat(lines.Select(line => $"{line.Name.PadRight(width)}{line.Value}\n"));
    }
}
