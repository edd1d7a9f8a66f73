using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Rows of text under headings.</summary>
internal sealed record Grid(string Caption, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>For each row, the section that its first cell leads to.</summary>
    public IReadOnlyList<string> Links { get; init; } = [];

    /// <summary>A value on one line, as the readers take it.</summary>
    public static string Cell(object? value) => value is null ? "" : ValueText.Of(value).ReplaceLineEndings(" ");

    /// <summary>Columns that are empty in every row are left out.</summary>
    public static Grid Of<T>(
        string caption,
        IEnumerable<T> rows,
        params (string Heading, Func<T, object?> Cell)[] columns
    )
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(columns, column => Cell(column.Cell(row))))];
        bool IsUsed(int column) => cells.Any(row => row[column].Length > 0);
        int[] shown = [.. Enumerable.Range(0, columns.Length).Where(IsUsed)];
        string[] headings = Array.ConvertAll(shown, column => columns[column].Heading);
        return new Grid(caption, headings, [.. cells.Select(row => Array.ConvertAll(shown, column => row[column]))]);
    }
}
