using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>A header row, which gives the cells below it their meaning. No cell is dropped without a word.</summary>
internal sealed class TableLayout
{
    private readonly Line header;
    private readonly string?[] names;

    // The first and last column that has a heading or a meaning.
    private readonly int first,
        last;

    // The columns from one block to the next, where the header repeats.
    private readonly int? stride;

    /// <param name="header">The header row.</param>
    /// <param name="names">The option for each of its cells, from <see cref="Columns.Header"/>.</param>
    public TableLayout(Line header, string?[] names)
    {
        string? twice = names
            .OfType<string>()
            .CountBy(name => name)
            .FirstOrDefault(pair => pair.Value > 1 && pair.Key != "source")
            .Key;
        if (twice is not null)
        {
            stride = Stride(header, names, twice);
            int end = header.Cells.TakeWhile(cell => cell.Length == 0).Count() + stride.Value;
            (header, names) = (
                header with
                {
                    Cells = [.. header.Cells.Take(end)],
                },
                names[..Math.Min(end, names.Length)]
            );
        }

        this.header = header;
        this.names = [.. names.Select((name, column) => Array.IndexOf(names, name) == column ? name : null)];
        int[] headed = [.. Enumerable.Range(0, names.Length).Where(IsHeaded)];
        first = headed[0];
        last = headed[^1];
    }

    /// <summary>False for a table of masks.</summary>
    public bool HoldsDesigns => names.Any(Columns.GivesInterleaver);

    /// <summary>Whether the first column holds no parameter, so that a # there may be part of a label.</summary>
    public bool StartsWithLabel => names[0] is null or "source";

    public int HeaderLine => header.Number;

    public bool Has(string name) => names.Contains(name);

    /// <summary>What there is to say of the headings.</summary>
    public IEnumerable<string> Notes()
    {
        for (int column = first; column <= last; column++)
        {
            string heading = Heading(column);
            string place = $"Line {header.Number}: the column '{heading}'";
            if (IsGuessedShifts(column))
                yield return $"{place} is taken as S.";
            else if (heading.Length > 0 && names[column] is null && !Columns.IsIndex(heading))
                yield return $"{place} is not read.{Suggestion(heading)}";
            else if (heading.Length > 0 && names[column] is null)
                yield return $"{place} is not read: it numbers the rows.";
        }
    }

    /// <summary>
    /// A row has a number, however damaged, in a column that needs one. Prose that merely mentions numbers does not
    /// start with one.
    /// </summary>
    public bool IsRow(Line line)
    {
        var cells = line.Cells.Zip(names, (text, name) => (Text: text, Name: name)).ToList();
        if (stride is int width && line.Cells.Take(first + width).All(IsEmpty))
            return line.Filled.Any(UnreadColumn.IsNumeric);
        int numbers = cells.Count(cell => (IsScalar(cell.Name) || IsShifts(cell.Name)) && StartsWithNumber(cell.Text));
        int words = cells.Count(cell => IsScalar(cell.Name) && cell.Text.Count(char.IsLetter) > 3);
        bool fillsHeader = numbers > 0 && line.Width == last + 1 && !line.IsProse;
        return numbers > Math.Min(words, 1) || fillsHeader || NextBlock(line, 0) is not null;
    }

    /// <summary>The rows on a line: one, and one more for each block that repeats the columns further right.</summary>
    /// <param name="line">A line below the header.</param>
    /// <param name="notes">Takes what is worth saying once for the whole table.</param>
    public List<TableRow> Rows(Line line, List<string> notes)
    {
        if (stride is int width)
            return [.. Blocks(line, width, notes)];
        List<TableRow> rows = [];
        int? next;
        for (int offset = 0; ; offset = next.Value)
        {
            next = NextBlock(line, offset);
            int from = offset == 0 ? 0 : offset + first;
            int to = next + first ?? line.Cells.Count;
            if (Enumerable.Range(from, to - from).Any(column => Cell(line, column).Length > 0))
                rows.Add(Row(line, offset, from..to, notes));
            if (next is null)
                return offset == 0 ? rows : [.. rows.Select(row => row.Noting(BlockNote))];
        }
    }

    private string BlockNote =>
        $"The cells to the right of the table are read as further designs, under the header of line {header.Number}.";

    /// <summary>A heading may come twice only if the whole header repeats.</summary>
    private static int Stride(Line header, string?[] names, string twice)
    {
        int once = Array.IndexOf(names, twice);
        int period = Array.IndexOf(names, twice, once + 1) - once;
        string[] keys = [.. header.Cells.Take(header.Width).SkipWhile(cell => cell.Length == 0).Select(Columns.Key)];
        return period > 1 && keys.Length >= (2 * period) - 1 && keys.Skip(period).SequenceEqual(keys.SkipLast(period))
            ? period
            : throw new InvalidInputException(
                $"The header on line {header.Number} has two columns for '{twice}'. Keep one, or name them with "
                    + "--columns."
            );
    }

    private IEnumerable<TableRow> Blocks(Line line, int width, List<string> notes)
    {
        for (int start = 0, end = first + width; start < line.Cells.Count; start = end, end += width)
        {
            var block = new Line(
                line.Number,
                [
                    .. Enumerable
                        .Range(end - width - first, first + width)
                        .Select(column => column < start ? "" : Cell(line, column)),
                ]
            );
            if (!block.Cells.All(IsEmpty))
                yield return Row(block, 0, ..block.Cells.Count, notes);
        }
    }

    private static string Suggestion(string heading) =>
        Columns.Of(heading) is null && !UnreadColumn.IsRemark(heading) && Columns.Suggestion(heading) is string meant
            ? $" Was '{meant}' meant?"
            : "";

    private static string Cell(Line line, int column) => column < line.Cells.Count ? line.Cells[column] : "";

    private static bool IsEmpty(string cell) => cell is "" or "-";

    private static bool IsScalar(string? name) =>
        name is "k" or "p" or "q" or "f1" or "f2" or "rate" or "couples" or "bytes" or ['p' or 'q', >= '0' and <= '3'];

    private static bool IsShifts(string? name) => name == "s" || Columns.Index(name, 's') is not null;

    private static bool StartsWithNumber(string cell) => cell.TrimStart('(', '[', '{') is [>= '0' and <= '9', ..];

    /// <summary>A single comma may be a thousands separator.</summary>
    private static bool IsList(string cell) => cell.AsSpan().ContainsAny(" )]}") || ValueText.Items(cell).Length > 2;

    private string Heading(int column) => Cell(header, column);

    private bool IsHeaded(int column) => Heading(column).Length > 0 || names.ElementAtOrDefault(column) is not null;

    private bool IsGuessedShifts(int column) =>
        names[column] == "s" && Heading(column).Length > 0 && Columns.Of(Heading(column)) is null;

    /// <summary>The column after this one's cells. Shifts may go on, one in a cell, under empty headings.</summary>
    private int End(Line line, int offset, int column)
    {
        int end = column + 1;
        if (!IsShifts(names[column]) || IsEmpty(Cell(line, offset + column)) || IsList(Cell(line, offset + column)))
            return end;
        while (!IsHeaded(end) && Cell(line, offset + end).Any(char.IsAsciiDigit))
            end++;
        return end;
    }

    /// <summary>Whether every column that the interleaver needs holds a number.</summary>
    private bool IsWholeRow(Line line, int offset) =>
        names
            .Index()
            .Where(column => column.Item is "k" or "p" or "p0" or "s" or "s0" or "f1" or "f2" or "qpp" or "indices")
            .Select(column => Cell(line, offset + column.Index))
            .DefaultIfEmpty("")
            .All(UnreadColumn.IsNumeric);

    /// <summary>The offset of a whole row that stands further right, beyond an empty cell.</summary>
    private int? NextBlock(Line line, int offset)
    {
        int end = offset + End(line, offset, last);
        string lastCell = Cell(line, offset + last);

        // After a lone shift, an empty cell is more likely a shift that is missing.
        if (names[last] == "s" && end == offset + last + 1 && lastCell.Length > 0 && !IsList(lastCell))
            return null;
        int start = end;
        while (start < line.Cells.Count && Cell(line, start).Length == 0)
            start++;
        return start > end && IsWholeRow(line, start - first) ? start - first : null;
    }

    private TableRow Row(Line line, int offset, Range cells, List<string> notes)
    {
        Dictionary<string, string> values = [];
        List<int> unread = [];
        for (int at = cells.Start.Value; at < cells.End.Value; at++)
        {
            int column = at - offset;
            if (IsEmpty(line.Cells[at]))
                continue;
            if (names.ElementAtOrDefault(column) is not string name)
            {
                unread.Add(at);
                continue;
            }

            int count = End(line, offset, column) - column;
            values[name] = string.Join("; ", line.Cells.Skip(at).Take(count));
            at += count - 1;
        }

        var row = new TableRow(line.Number, values);
        foreach (int at in unread.TakeWhile(_ => row.Problem is null))
            row = Unread(row, line, offset, at, notes);
        return WithHeadingDoubts(row);
    }

    private TableRow Unread(TableRow row, Line line, int offset, int at, List<string> notes)
    {
        string heading = Heading(at - offset);
        string cell = line.Cells[at];
        if (heading.Length > 0)
            return Columns.Of(heading) is null ? UnreadColumn.Apply(row, heading, cell) : row;
        if (offset == 0 && at >= names.Length && !IsShifts(names[^1]))
        {
            return row.Failing(
                $"The row has {line.Cells.Count} cells, and the header {names.Length}. "
                    + "Put a list such as S in quotes or brackets."
            );
        }

        // Spreadsheets and pandas number the rows in a column without a heading.
        bool isRowLabel = at < first && line.Cells.Take(first).Count(other => other.Length > 0) == 1;
        if (isRowLabel)
        {
            notes.Add($"Line {header.Number}: column {at + 1} has no heading, and is not read.");
            return row;
        }

        string stray = $"Cell {at + 1}, '{ValueText.Shortened(cell)}', has no heading";
        return UnreadColumn.IsNumeric(cell)
            ? row.Failing($"{stray}, and may change the code or a claim. Give its column a heading, or remove it.")
            : row.Noting($"{stray}, and is not read.");
    }

    private TableRow WithHeadingDoubts(TableRow row)
    {
        int shifts = Array.IndexOf(names, "s");
        if (shifts >= 0 && IsGuessedShifts(shifts) && ValueText.Items(row.Fields.Text("s") ?? "").Length == 1)
        {
            return row.Failing(
                $"The column '{Heading(shifts)}' follows P, but holds one number and not a list of shifts. "
                    + "Head the shifts S, or S0, S1, …."
            );
        }

        int parity = Array.IndexOf(names, "parity");
        bool forEncoder1 = parity >= 0 && Columns.Encoder(Heading(parity)) == 1;
        return forEncoder1 && row.Fields.Has("parity") && !row.Fields.Has("parity2")
            ? row.Noting($"No mask is given for encoder 2, so it takes that of the column '{Heading(parity)}'.")
            : row;
    }
}
