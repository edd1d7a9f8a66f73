using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Reading;

/// <summary>The designs of a file, and what is worth saying about the file as a whole.</summary>
internal sealed record Table(IReadOnlyList<TableRow> Rows, IReadOnlyList<string> Notes);

/// <summary>The one way in: finds a file's rows by its content, then turns their cells into a code's options.</summary>
internal static class TableReader
{
    private const int RowsTried = 20;

    /// <summary>The columns, as --columns gives them, overrule the file's own headings.</summary>
    public static Table Read(string path, string? columns = null) => Read(UserFile.ReadBytes(path), path, columns);

    public static Table Read(byte[] bytes, string name, string? columns = null)
    {
        ScannedFile file = Scan(bytes, name, MissingHeader.Given(columns));
        if (file.Designs.Count == 0)
        {
            throw new InvalidInputException(
                $"'{name}' holds no design. A table needs the columns K, P and S, or K, f1 and f2: "
                    + "head them so, or name them with --columns. A list of indices goes to --permutation."
            );
        }

        var masks = new MaskTables([.. file.Masks.Select(RateCell.Exact)]);
        TableRow[] rows =
        [
            .. file
                .Designs.Select(RateCell.Exact)
                .Select(InterleaverColumns.Join)
                .SelectMany(masks.Complete)
                .Select(WithoutSystematicGenerator)
                .Select(MaskCells.Restore)
                .Select(file.WithMentions),
        ];
        return new Table(rows, [.. file.AllNotes(), .. masks.Notes()]);
    }

    private static ScannedFile Scan(byte[] bytes, string name, string[]? columns)
    {
        if (WorkbookLines.IsWorkbook(bytes))
            return Scan(WorkbookLines.Read(bytes, name), columns);
        string text = UserFile.Decode(bytes, name);
        if (JsonLiterals.IsJson(text))
            return LiteralTables.Scan(JsonLiterals.Read(text, name), columns);
        if (LatexLines.IsLatex(text))
            return Scan(LatexLines.Split(text).OrderBy(line => line.Number), columns);

        // A comment of a source file may look like a header, but the lines below it then give no code.
        Line[] lines = [.. TextLines.Split(text)];
        bool IsCode(TableRow row) =>
            TableRow.OrNothing(InterleaverColumns.Join(row).With("rate", null).ToCode) is not null;
        bool isSource =
            SourceLiterals.MayBeSource(text) && !TableScanner.Scan(lines).Designs.Take(RowsTried).Any(IsCode);
        return isSource && LiteralTables.Scan(SourceLiterals.Read(text), columns) is { Designs.Count: > 0 } source
            ? source
            : Scan(lines, columns);
    }

    private static ScannedFile Scan(IEnumerable<Line> all, string[]? columns)
    {
        Line[] lines = [.. all.Where(line => line.Text.Any(char.IsLetterOrDigit))];
        if (columns is null && TableScanner.Scan(lines) is { Designs.Count: > 0 } headed)
            return headed;
        return (columns is null ? SidewaysTable.Scan(lines) : null) ?? MissingHeader.Scan(lines, columns);
    }

    /// <summary>A row that counts the entry in its rate, or that export wrote with rate matching, means it.</summary>
    private static TableRow WithoutSystematicGenerator(TableRow row)
    {
        if (TableRow.OrNothing(() => GeneratorList.Parities(row.Fields)) is not string parities)
            return row;
        string note = $"The feedforward is {parities}. As in poly2trellis, the feedback gives the systematic bit.";
        TableRow shorter = row.With("feedforward", parities, note);
        bool isMeant = row.Has("rate-matching") || (row.Has("rate") && row.IsCodeOfItsRate && !shorter.IsCodeOfItsRate);
        return isMeant ? row.Noting(GeneratorList.Doubt(row.Fields)!) : shorter;
    }
}
