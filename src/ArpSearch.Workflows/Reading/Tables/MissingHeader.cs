using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// Reads rows that have no header, under the user's headings or else those under which most are interleavers. Few rows
/// of numbers are interleavers by chance.
/// </summary>
internal static class MissingHeader
{
    private const int RowsTried = 40;
    private const int SmallestK = 16;

    private static readonly string[][] Readings =
    [
        .. "K f1 f2|K f2 f1|f1 f2 K|K qpp|K P S|K Q P S|R K Q P S masks|K R Q P S masks|K P S masks|K Q P S masks"
            .Split('|')
            .SelectMany(headings => (string[][])[headings.Split(' '), $"i {headings}".Split(' ')]),
    ];

    /// <summary>Reads the value of --columns. A dash stands for a column that is left out.</summary>
    public static string[]? Given(string? columns)
    {
        if (columns is null)
            return null;
        string[] headings = [.. ValueText.Items(columns).Select(heading => heading == "-" ? "note" : heading)];
        static bool IsUnknown(string heading) => !Columns.IsHeading(heading) && !UnreadColumn.IsRemark(heading);
        if (Array.Find(headings, IsUnknown) is string unknown)
        {
            string meant = Columns.Suggestion(unknown) is string near ? $" Was '{near}' meant?" : "";
            throw new InvalidInputException(
                $"--columns: '{ValueText.Shortened(unknown)}' is no heading.{meant} Write - for a column to leave out."
            );
        }

        return Columns.Header(headings)?.Any(Columns.GivesInterleaver) == true
            ? headings
            : throw new InvalidInputException("--columns must name an interleaver, as K,f1,f2 or N,P0,P1,P2,P3 do.");
    }

    /// <summary>A row is mostly numbers. A line with a number and as many cells as a row is a damaged one.</summary>
    public static ScannedFile Scan(Line[] lines, string[]? given)
    {
        var file = new ScannedFile();
        int first = Array.FindIndex(lines, IsMostlyNumbers);
        if (first < 0)
            return file;
        bool IsAsWide(Line line) => !line.IsComment && !IsTitle(line) && line.Width == lines[first].Width;
        bool IsRow(Line line) => !line.IsTotal && (IsMostlyNumbers(line) || (IsAsWide(line) && line.Numbers > 0));
        if (given is null && first > 0 && lines[first - 1] is { Numbers: 0, Width: > 2 } above && IsAsWide(above))
        {
            throw new InvalidInputException(
                $"The headings '{ValueText.Shortened(string.Join(", ", above.Filled))}' on line {above.Number} name "
                    + "no interleaver. Name the columns with --columns, as in K,f1,f2 or K,P,S."
            );
        }

        foreach (Line line in lines.Where(line => !IsRow(line)))
            file.Skip(line);
        if (given is null)
            Guess(Array.FindAll(lines, IsRow), file);
        else
            file.Designs.AddRange(Under(given, Array.FindAll(lines, IsRow), file));
        return file;
    }

    /// <summary>Whether most rows have a cell for each heading, or for several blocks of them.</summary>
    public static bool Fits(string[] headings, Line[] rows) =>
        2 * rows.Count(row => Spreads(headings) ? row.Width >= headings.Length : row.Width % headings.Length == 0)
        > rows.Length;

    /// <summary>Rows that are several times as wide as the headings hold several blocks.</summary>
    public static IEnumerable<TableRow> Under(string[] headings, Line[] rows, ScannedFile file)
    {
        bool hasBlocks = !Spreads(headings) && Fits(headings, rows) && rows[0].Width > headings.Length;
        var header = new Line(rows[0].Number, hasBlocks ? [.. headings, .. headings] : headings);
        return rows.SelectMany(new TableLayout(header, Columns.Header(header.Cells)!, file).Rows);
    }

    /// <summary>Adds the rows under the headings that suit them best, and returns those; null if none do.</summary>
    public static string[]? Guess(Line[] rows, ScannedFile file)
    {
        var readings = (
            from headings in Readings
            where rows.Length > 0 && Fits(headings, rows) && (headings[0] != "i" || CountsUp(rows))
            let sample = Under(headings, rows, new ScannedFile()).Take(RowsTried)
            let codes = sample.Select(InterleaverColumns.Join).Select(LikelyCode).ToArray()
            let share = codes.DefaultIfEmpty().Average(id => id is null ? 0 : 1)
            where share > 0.5
            orderby share descending
            select (Headings: headings, Name: string.Join(',', headings), Codes: codes, Share: share)
        ).ToList();
        if (readings is not [var best, ..])
            return rows.All(row => row.Width == 2) && WithLteSizes(rows, file) is { } sized ? Guess(sized, file) : null;
        string table = $"The table from line {rows[0].Number} has no header";
        var rival = readings.Find(other => other.Share == best.Share && !other.Codes.SequenceEqual(best.Codes));
        if (rival.Name is string other)
            throw new InvalidInputException($"{table}, and reads both as {best.Name} and as {other}. Give --columns.");
        file.Notes.Add($"{table}, and is read as {best.Name}. If that is wrong, give --columns.");
        file.Designs.AddRange(Under(best.Headings, rows, file));
        return best.Headings;
    }

    /// <summary>A table of LTE's f1 and f2 often leaves K to another. Null unless it has a row for each size.</summary>
    public static Line[]? WithLteSizes(Line[] rows, ScannedFile file)
    {
        int[] sizes = [.. LteInterleavers.Sizes.Where(size => size <= LteInterleavers.LargestStandardSize)];
        if (rows.Length != sizes.Length)
            return null;
        file.Notes.Add($"The table has {sizes.Length} rows and no K, so they are taken to be for the sizes of LTE.");
        return [.. rows.Zip(sizes, (row, size) => row with { Cells = [ValueText.Of(size), .. row.Cells] })];
    }

    private static bool IsMostlyNumbers(Line line) =>
        !line.IsComment && line.Numbers >= Math.Max(2, (line.Filled.Count() + 1) / 2);

    /// <summary>Capitalised headings between spaces look like a sentence too, but have few small letters.</summary>
    private static bool IsTitle(Line line) => line.IsProse && (line.Numbers > 0 || line.Text.Count(char.IsLower) > 12);

    private static bool Spreads(string[] headings) => Columns.Of(headings[^1]) == "s";

    private static bool CountsUp(Line[] rows) =>
        rows is not [Line first, Line second, ..]
        || TableRow.OrNothing(() => Index(second) - Index(first)) is > 0 and < 8;

    private static long Index(Line row) => ValueText.Whole(row.Filled.FirstOrDefault(""));

    /// <summary>An odd number of shifts with no Q is more likely a duo-binary standard's P1 to P3.</summary>
    private static string? LikelyCode(TableRow row)
    {
        int[] shifts = row.Integers("s");
        int largest = shifts.Concat(row.Integers("qpp")).Append(row.Integer("p") ?? 0).Max();
        bool hasLikelyShifts = shifts.Length % 2 == 0 || (row.Has("q") && shifts.Length > 1);
        bool isLikely = row.Integer("k") >= Math.Max(SmallestK, largest + 1L) && hasLikelyShifts;
        return isLikely ? TableRow.OrNothing(row.ToCode)?.Id : null;
    }
}
