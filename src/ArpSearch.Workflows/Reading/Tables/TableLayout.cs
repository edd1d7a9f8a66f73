using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>A header, which gives the cells below it their meaning. No cell is dropped without a word.</summary>
internal sealed partial class TableLayout
{
    private readonly Line header;
    private readonly string?[] names;
    private readonly ScannedFile file;

    // What a title or a heading says of every row.
    private readonly Dictionary<string, string> common = [];

    // The first and last column that has a heading, and the columns from one block to the next if the header repeats.
    private readonly int first;
    private readonly int last;
    private readonly int? stride;

    /// <summary>Takes the option for each heading, and any size that a title above the table names.</summary>
    public TableLayout(Line header, string?[] names, ScannedFile file, (string K, int Line)? title = null)
    {
        (this.header, this.names, this.file) = (header, names, file);
        int[] headed = [.. Enumerable.Range(0, names.Length).Where(IsHeaded)];
        (first, last) = (headed.FirstOrDefault(), headed.LastOrDefault());
        string[] keys = [.. Enumerable.Range(first, last - first + 1).Select(column => Columns.Key(header[column]))];
        int period = Array.IndexOf(keys, keys[0], 1);
        bool hasRoom = period > 1 && keys.Length >= (2 * period) - 1;
        stride = hasRoom && keys.Skip(period).SequenceEqual(keys.SkipLast(period)) ? period : null;
        if (HeadingMask().Match(header.Text) is { Success: true } mask)
            common["systematic"] = mask.Groups[1].Value;
        int size = Array.FindIndex(names, name => name is "n" or "length");
        bool hasSize = names.Any(name => name is "k" or "couples" or "bytes");
        if (!hasSize && title is (string k, int line))
        {
            common["k"] = k;
            file.Notes.Add($"Line {line}: its K = {k} is taken for the rows below it that have no column K.");
        }
        else if (!hasSize && size >= 0 && names.Any(name => name is "p" or "f1" or "qpp"))
        {
            this.names = [.. names.Select(name => name == names[size] ? "k" : name)];
            file.Notes.Add($"There is no column K, so '{header[size]}' is taken as K.");
        }
    }

    /// <summary>False for a table of masks.</summary>
    public bool HoldsDesigns => names.Any(Columns.GivesInterleaver);

    public int HeaderLine => header.Number;

    /// <summary>
    /// A row has numbers where they belong, however damaged its other cells are. A comment is a row only if the first
    /// column holds labels.
    /// </summary>
    public bool IsRow(Line line)
    {
        if (line.IsTotal || (line.IsComment && (line.Numbers < 2 || names[0] is not (null or "source"))))
            return false;
        string[] cells = [.. line.Cells.Where((_, column) => Columns.HoldsNumbers(names.ElementAtOrDefault(column)))];
        int numbers = cells.Count(cell => cell.TrimStart('(', '[', '{') is [>= '0' and <= '9', ..]);
        bool hasWords = cells.Any(cell => cell.Count(char.IsLetter) > 3);
        bool fillsHeader = !line.IsProse && line.Width == last + 1;
        return numbers > (hasWords && !fillsHeader ? 1 : 0) || (line.Numbers > 1 && NextBlock(line, 0) is not null);
    }

    /// <summary>The rows on a line: one, and one more for each block that repeats the columns further right.</summary>
    public IEnumerable<TableRow> Rows(Line line)
    {
        for (int offset = 0, from = 0; from < line.Cells.Count; offset = from - first)
        {
            int end = NextBlock(line, offset) ?? line.Cells.Count;
            int[] filled = [.. Enumerable.Range(from, end - from).Where(at => line[at] is not ("" or "-"))];
            if (offset > 0 && stride is null)
                file.Notes.Add($"Line {header.Number}: the cells to the right of this table are read as more designs.");
            if (filled.Length > 0)
                yield return Row(line, offset, filled);
            from = end;
        }
    }

    /// <summary>A single comma may be a thousands separator.</summary>
    private static bool IsOneValue(string cell) =>
        !cell.AsSpan().ContainsAny(" )]}") && ValueText.Items(cell).Length is 1 or 2;

    private bool IsHeaded(int column) => header[column].Length > 0 || names.ElementAtOrDefault(column) is not null;

    /// <summary>How many cells a column takes. Shifts may go on, one in a cell, under empty headings.</summary>
    private int Span(Line line, int offset, int column)
    {
        int end = column + 1;
        bool goesOn = names[column] is "s" or ['s', >= '0' and <= '9', ..] && IsOneValue(line[offset + column]);
        while (goesOn && !IsHeaded(end) && line[offset + end].Any(char.IsAsciiDigit))
            end++;
        return end - column;
    }

    /// <summary>Where the columns start again: under the repeated header, or with a row beyond an empty cell.</summary>
    private int? NextBlock(Line line, int offset)
    {
        if (stride is not null)
            return offset + first + stride;
        int end = offset + last + Span(line, offset, last);
        int start = end + line.Cells.Skip(end).TakeWhile(cell => cell.Length == 0).Count();

        // After a lone shift, an empty cell is more likely a shift that is missing.
        bool isLoneShift = names[last] == "s" && end == offset + last + 1 && IsOneValue(line[offset + last]);
        bool isWholeRow = Line.IsNumeric(line[start]) && line[start + last - first].Length > 0;
        return start > end && isWholeRow && !isLoneShift ? start : null;
    }

    private TableRow Row(Line line, int offset, int[] filled)
    {
        var row = new TableRow(line.Number);
        List<int> unread = [];
        for (int index = 0; index < filled.Length; index++)
        {
            int at = filled[index];
            if (names.ElementAtOrDefault(at - offset) is not string name || (name == "source" && row.Has(name)))
            {
                unread.Add(at);
                continue;
            }

            int span = Span(line, offset, at - offset);
            row = WithCell(row, header[at - offset], name, string.Join("; ", line.Cells.Take(at..(at + span))));
            index += span - 1;
        }

        row = row with { Values = row.Values.UnionBy(common, cell => cell.Key).ToDictionary() };
        row = unread.Aggregate(row, (rest, at) => rest.Problem is null ? WithUnread(rest, line, offset, at) : rest);
        if (names.Contains("s0") && row.Has("s1") && !row.Has("s0"))
            row = row.Failing("The shift S0 is missing. Give one for each layer.");
        if (row.Has("parity") && !row.Has("parity2") && header.Cells.FirstOrDefault(Columns.IsForEncoder1) is { } only)
            row = row.Noting($"No mask is given for encoder 2, so it takes that of the column '{only}'.");
        return line.IsComment ? row.Noting("Its comment mark is taken as part of its label.") : row;
    }

    private TableRow WithCell(TableRow row, string heading, string name, string cell)
    {
        if ((row[name] ?? cell) != cell)
            return row.Failing($"'{name}' is given twice, with different values. Keep one.");
        if (name != "source" && cell.Contains('\uFFFD', StringComparison.Ordinal))
            return row.Failing($"Column '{heading}' has a character that is not UTF-8. Save the file as UTF-8.");
        if (name != "s" || heading.Length == 0 || Columns.Of(heading) is not null)
            return row.With(name, cell);
        file.Notes.Add($"The column '{heading}' is taken as S.");
        return ValueText.Items(cell).Length > 1
            ? row.With(name, cell)
            : row.Failing($"The column '{heading}' follows P, but holds one number. Head the shifts S, or S0, S1, ….");
    }

    private TableRow WithUnread(TableRow row, Line line, int offset, int at)
    {
        string heading = header[at - offset];

        // Spreadsheets and pandas number the rows in a first column without a heading.
        if (heading.Length > 0 || (at < first && line.Cells.Take(first).Count(cell => cell.Length > 0) == 1))
        {
            file.Unread.Add(heading.Length > 0 ? heading : $"column {at + 1}");
            return UnreadColumn.Apply(row, heading, line[at]);
        }

        if (offset == 0 && at >= names.Length && names[^1] != "s")
            return row.Failing($"The row has {line.Cells.Count} cells, and the header {names.Length}. Quote any list.");
        string stray = $"Cell {at + 1}, '{ValueText.Shortened(line[at])}', has no heading";
        return Line.IsNumeric(line[at])
            ? row.Failing($"{stray}, and may change the code or a claim. Give its column a heading, or remove it.")
            : row.Noting($"{stray}, and is not read.");
    }

    [GeneratedRegex("(?i)systematic[^=]*= ?([01]+)")]
    private static partial Regex HeadingMask();
}
