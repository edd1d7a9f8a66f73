namespace ArpSearch.Workflows.Reading;

/// <summary>The cells of one line of a file, before any of them has a meaning.</summary>
/// <param name="Number">The line or spreadsheet row, from 1.</param>
/// <param name="Cells">Their text.</param>
internal sealed record Line(int Number, IReadOnlyList<string> Cells)
{
    /// <summary>Whether it starts with a comment mark. It may still be a row whose label does.</summary>
    public bool IsComment { get; init; }

    /// <summary>Whether it is written as a sentence is, so that its cells may be mere words.</summary>
    public bool IsProse { get; init; }

    /// <summary>False for words that only look like headings once they are split at their spaces.</summary>
    public bool MayBeHeader { get; init; } = true;

    public IEnumerable<string> Filled => Cells.Where(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last one that is filled.</summary>
    public int Width => Cells.Count - Cells.Reverse().TakeWhile(cell => cell.Length == 0).Count();

    public string Text => string.Join(' ', Filled);

    public int Numbers => Cells.Count(IsNumeric);

    public bool IsTotal =>
        Columns.Key(Filled.FirstOrDefault("")) is "total" or "totals" or "grandtotal" or "sum" or "average";

    /// <summary>A cell, which is empty beyond the end of the line.</summary>
    public string this[int column] => Cells.ElementAtOrDefault(column) ?? "";

    /// <summary>Digits with any punctuation, and no letter.</summary>
    public static bool IsNumeric(string cell) => cell.Any(char.IsAsciiDigit) && !cell.Any(char.IsLetter);
}
