using ArpSearch.Workflows.Files;

namespace ArpSearch.Workflows.Tables;

/// <summary>What one way of reading a file found, before its rows are completed.</summary>
internal sealed class ScannedFile
{
    public ScannedFile() => Scanner = new TableScanner(Notes, Skipped);

    public List<string> Notes { get; } = [];

    public SkippedLines Skipped { get; } = new();

    public TableScanner Scanner { get; }
}

/// <summary>The one way in: finds a file's cells by its content, then the layout in which they hold designs.</summary>
internal static class TableFinder
{
    private const int RowsTried = 20;

    /// <summary>Null if no way of reading gives a design.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="name">Its name, for messages.</param>
    /// <param name="columns">Headings that overrule the file's own.</param>
    public static ScannedFile? Find(byte[] bytes, string name, string[]? columns)
    {
        if (WorkbookLines.IsWorkbook(bytes))
            return FromCells([.. WorkbookLines.Read(bytes, name)], columns);
        string text = UserFile.Decode(bytes, name);
        if (JsonRows.IsJson(text))
            return FromJson(text, name, columns) ?? FromSource(text, columns);
        if (LatexLines.IsLatex(text))
            return FromCells([.. LatexLines.Split(text)], columns);

        // A comment of a source file may look like a header, but the lines below it then give no code.
        ScannedFile? headed = columns is null ? Scan(_ => TextLines.Split(text)) : null;
        if (SourceLiterals.MayBeSource(text) && !GivesCode(headed) && FromSource(text, columns) is ScannedFile source)
            return source;
        return headed ?? WithoutHeader([.. TextLines.SplitWithoutHeader(text)], columns);
    }

    private static bool GivesCode(ScannedFile? file) =>
        file?.Scanner.Designs.Take(RowsTried)
            .Select(InterleaverColumns.Join)
            .Any(row => TableRow.OrNothing(row.With("rate", null).ToCode) is not null) == true;

    private static ScannedFile? FromCells(Line[] lines, string[]? columns) =>
        (columns is null ? Scan(_ => lines) : null) ?? WithoutHeader(lines, columns);

    private static ScannedFile? WithoutHeader(Line[] lines, string[]? columns) =>
        Scan(notes =>
            new MissingHeader(columns, notes).Insert([
                .. lines.Where(line => line.Cells.Any(cell => cell.Any(char.IsLetterOrDigit))),
            ]) ?? []
        );

    private static ScannedFile? FromSource(string text, string[]? columns) =>
        Scan(notes => new SourceLines(new MissingHeader(columns, notes), notes).Read(text));

    private static ScannedFile? FromJson(string text, string name, string[]? columns)
    {
        var file = new ScannedFile();
        file.Scanner.Designs.AddRange(JsonRows.Read(text, name, file.Notes, file.Skipped));
        if (columns is not null)
            file.Notes.Add("--columns is not used: the file's members have names.");
        return file.Scanner.Designs.Count > 0 ? file : null;
    }

    private static ScannedFile? Scan(Func<List<string>, IEnumerable<Line>> lines)
    {
        var file = new ScannedFile();
        file.Scanner.Scan(lines(file.Notes));
        return file.Scanner.Designs.Count > 0 ? file : null;
    }
}
