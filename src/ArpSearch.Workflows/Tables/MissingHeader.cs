using ArpSearch.Interleavers;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>
/// Gives a header to rows that have none: the user's, the one in their first column, or the one under which they are
/// interleavers. Few rows of numbers are interleavers by chance.
/// </summary>
/// <param name="given">The headings of --columns, if any.</param>
/// <param name="notes">Takes what was guessed.</param>
internal sealed class MissingHeader(string[]? given, List<string> notes)
{
    private const int RowsTried = 40;
    private const int CellsTried = 240;
    private const int SmallestK = 16;

    private static readonly string[][] Readings =
    [
        .. (
            (string[])
                [
                    "K f1 f2",
                    "K f2 f1",
                    "f1 f2 K",
                    "K qpp",
                    "K P S",
                    "K Q P S",
                    "R K Q P S masks",
                    "K R Q P S masks",
                    "K P S masks",
                    "K Q P S masks",
                ]
        )
            .SelectMany(headings => (string[])[headings, $"i {headings}"])
            .Select(headings => headings.Split(' ')),
    ];

    /// <summary>Reads the value of --columns. A dash stands for a column that is left out.</summary>
    public static string[]? Given(string? columns)
    {
        if (columns is null)
            return null;
        string[] headings = [.. ValueText.Items(columns).Select(heading => heading == "-" ? "note" : heading)];
        if (
            Array.Find(headings, heading => !Columns.IsHeading(heading) && !UnreadColumn.IsRemark(heading))
            is string unknown
        )
        {
            string meant = Columns.Suggestion(unknown) is string near ? $" Was '{near}' meant?" : "";
            throw new InvalidInputException(
                $"--columns: '{ValueText.Shortened(unknown)}' is no heading that is read.{meant} Write - for a "
                    + "column to leave out."
            );
        }

        return Columns.Header(headings) is not null
            ? headings
            : throw new InvalidInputException(
                "--columns must name an interleaver's columns, as in K,f1,f2 or i,K,P,S or N,P0,P1,P2,P3."
            );
    }

    /// <summary>The lines of a file with a header put before its first row; null if none fits.</summary>
    public Line[]? Insert(Line[] lines)
    {
        if (given is null && Sideways(lines) is { } turned)
            return turned;
        Line[] rows = Array.FindAll(lines, IsRow);
        Line[] others = Array.FindAll(lines, line => !IsRow(line));
        if (rows.Length == 0)
            return null;
        Line? above = others.LastOrDefault(line => line.Number < rows[0].Number && line.Width > 0);
        if (
            given is null
            && above is { IsComment: false, IsProse: false }
            && above.Filled.Count() == rows[0].Filled.Count()
            && above.Width > 2
        )
        {
            throw new InvalidInputException(
                $"The headings '{ValueText.Shortened(string.Join(", ", above.Filled))}' on line {above.Number} name "
                    + "no binary interleaver. "
                    + "Name the columns with --columns, as in K,f1,f2 or K,P,S."
            );
        }

        // All else is prose now, and must not begin a table of its own.
        IEnumerable<Line> prose = others.Select(line => new Line(line.Number, [line.Text]) { IsComment = true });
        return Add(rows, null, isFlat: false) is { } headed ? [.. prose, .. headed] : null;
    }

    /// <summary>The rows under a header; null if none fits.</summary>
    /// <param name="rows">Lines of numbers.</param>
    /// <param name="stated">The headings that a comment gives.</param>
    /// <param name="isFlat">Whether they are one list, whose line ends may mean nothing.</param>
    public Line[]? Add(Line[] rows, string[]? stated, bool isFlat)
    {
        Line[] joined = [new Line(rows[0].Number, [.. rows.SelectMany(row => row.Cells)])];
        if ((given ?? stated) is { } headings)
        {
            if (Fits(headings, rows))
                return Headed(headings, rows);
            if (isFlat && Fits(headings, joined))
                return Headed(headings, joined);
            if (given is not null)
                return isFlat ? null : Headed(headings, rows);
        }

        Line[] pairs =
        [
            .. joined[0]
                .Cells.Chunk(2)
                .Select(
                    (pair, index) =>
                        new Line(isFlat ? rows[0].Number : rows[Math.Min(index, rows.Length - 1)].Number, pair)
                ),
        ];
        return Guess(rows)
            ?? (isFlat ? Guess(joined) : null)
            ?? (
                rows.Length is > 2 and < 70 && rows.All(row => row.Width == rows[0].Width)
                    ? Guess(Turned(rows, 0), TurnedNote)
                    : null
            )
            ?? (WithLteSizes(pairs, note: false) is { } sized ? Guess(sized, LteNote) : null);
    }

    /// <summary>A table of LTE's f1 and f2 often leaves K to another. Null unless it has a row for each size.</summary>
    public Line[]? WithLteSizes(Line[] rows, bool note = true)
    {
        int[] sizes = [.. LteInterleavers.Sizes.Where(size => size <= LteInterleavers.LargestStandardSize)];
        if (rows.Length != sizes.Length)
            return null;
        if (note)
            notes.Add(LteNote);
        return [.. rows.Zip(sizes, (row, size) => row with { Cells = [ValueText.Of(size), .. row.Cells] })];
    }

    private static string LteNote => "The table has 188 rows and no K, so they are taken to be for the sizes of LTE.";

    private static string TurnedNote => "The table is read sideways, and its columns are numbered as lines.";

    private static bool IsRow(Line line) =>
        !line.IsComment && line.Filled.Count(UnreadColumn.IsNumeric) >= Math.Max(2, (line.Filled.Count() + 1) / 2);

    private static bool Spreads(string[] headings) => Columns.Of(headings[^1]) is "s" or "indices";

    private static bool Fits(string[] headings, Line[] rows) =>
        2 * rows.Count(row => Spreads(headings) ? row.Width >= headings.Length : row.Width % headings.Length == 0)
        > rows.Length;

    /// <summary>Rows that are several times as wide as the headings hold several blocks.</summary>
    private static Line[] Headed(string[] headings, Line[] rows)
    {
        int blocks =
            !Spreads(headings) && rows[0].Width % headings.Length == 0 && rows[0].Width > headings.Length ? 2 : 1;
        return [new Line(rows[0].Number, [.. Enumerable.Repeat(headings, blocks).SelectMany(block => block)]), .. rows];
    }

    private static Line[] Turned(Line[] lines, int first) =>
        [
            .. Enumerable
                .Range(first, Math.Max(0, lines.Max(line => line.Width) - first))
                .Select(column => new Line(
                    column + 1,
                    [.. lines.Select(line => line.Cells.ElementAtOrDefault(column) ?? "")]
                )),
        ];

    /// <summary>The ids of the first rows under some headings, with null for each that is no likely code.</summary>
    private static string?[] Codes(string[] headings, Line[] rows)
    {
        Line[] sample = [.. rows.Take(RowsTried).Select(row => row with { Cells = [.. row.Cells.Take(CellsTried)] })];
        Line header = Headed(headings, sample)[0];
        var layout = new TableLayout(header, Columns.Header(header.Cells)!);
        IEnumerable<TableRow> designs = sample.SelectMany(line => layout.Rows(line, [])).Take(RowsTried);
        return
        [
            .. designs
                .Select(InterleaverColumns.Join)
                .Select(row => TableRow.OrNothing(() => IsLikely(row) ? row.ToCode().Id : null)),
        ];
    }

    /// <summary>An odd number of shifts with no Q is more likely a duo-binary standard's P1 to P3.</summary>
    private static bool IsLikely(TableRow row)
    {
        NamedOptions fields = row.Fields;
        int[] shifts = fields.Integers("s") ?? [];
        int[] values = [.. fields.Integers("qpp") ?? [], fields.Integer("p") ?? 0, .. shifts];
        int k = fields.Integer("k") ?? 0;
        return k >= SmallestK && values.Max() < k && (shifts.Length % 2 == 0 || (fields.Has("q") && shifts.Length > 1));
    }

    private Line[]? Sideways(Line[] lines)
    {
        int first = lines.Select(line => line.Cells.TakeWhile(cell => cell.Length == 0).Count()).DefaultIfEmpty().Min();
        bool IsTurned(Line line) =>
            !line.IsComment
            && line.Cells.ElementAtOrDefault(first) is { } heading
            && heading.Any(char.IsLetter)
            && (
                Columns.Of(heading) is not null
                    ? line.Width > first + 1
                    : line.Cells.Skip(first + 1).Count(UnreadColumn.IsNumeric) > line.Width / 2 - first && !line.IsProse
            );

        Line[] rows =
        [
            .. lines
                .Where(IsTurned)
                .Select(line => line with { Cells = [.. line.Cells.Where(cell => cell is not ("=" or ":"))] }),
        ];
        if (rows.Length is < 2 or > 200 || Columns.Header([.. rows.Select(row => row.Cells[first])]) is null)
            return null;

        // A long table is cut into strips, each of which starts with the same heading.
        List<List<Line>> strips = [];
        foreach (Line row in rows)
        {
            if (row.Cells[first] == rows[0].Cells[first])
                strips.Add([]);
            strips[^1].Add(row);
        }

        notes.Add(TurnedNote);
        IEnumerable<Line> prose = lines
            .Where(line => !IsTurned(line))
            .Select(line => new Line(line.Number, [line.Text]) { IsComment = true });
        IEnumerable<Line> turned = strips.SelectMany(strip => Turned([.. strip], first));
        return [.. prose, .. turned.Select((line, index) => line with { Number = first + index + 1 })];
    }

    private Line[]? Guess(Line[] rows, string? arrangement = null)
    {
        var tried = (
            from headings in Readings
            where rows.Length > 0 && Fits(headings, rows) && (headings[0] != "i" || CountsUp(rows))
            let codes = Codes(headings, rows)
            let share = (double)codes.Count(id => id is not null) / Math.Max(1, codes.Length)
            where share > 0.5
            orderby share descending
            select (Headings: headings, Codes: codes, Share: share)
        ).ToList();
        if (tried.Count == 0)
            return null;
        string best = string.Join(',', tried[0].Headings);
        int rival = tried.FindIndex(other =>
            other.Share == tried[0].Share && !other.Codes.SequenceEqual(tried[0].Codes)
        );
        if (rival > 0)
        {
            throw new InvalidInputException(
                $"The table from line {rows[0].Number} has no header, and gives interleavers both as {best} and as "
                    + $"{string.Join(',', tried[rival].Headings)}. Say which with --columns, as in --columns {best}."
            );
        }

        if (arrangement is not null)
            notes.Add(arrangement);
        notes.Add(
            $"Line {rows[0].Number}: the table has no header, and is read as {best}. If that is wrong, give --columns."
        );
        return Headed(tried[0].Headings, rows);

        static bool CountsUp(Line[] rows) =>
            rows.Length == 1
            || TableRow.OrNothing(() =>
                ValueText.Whole(rows[1].Filled.FirstOrDefault("")) - ValueText.Whole(rows[0].Filled.FirstOrDefault(""))
            )
                is > 0
                    and < 8;
    }
}
