using static ArpSearch.Workflows.Reading.Members;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// Finds the designs among the values of a JSON or source file. A record holds one design, or a list for each column.
/// An array of arrays is a table without a header.
/// </summary>
internal sealed class LiteralTables(ScannedFile file, string[]? given)
{
    private readonly ArrayTables arrays = new(file, given);

    /// <summary>A program has many variables, so single ones count only in a file without tables.</summary>
    public static ScannedFile Scan(IReadOnlyList<Literal> values, string[]? given)
    {
        var file = new ScannedFile();
        var tables = new LiteralTables(file, given);
        foreach (Literal value in Groups(values).SelectMany(tables.WithoutColumns))
            tables.Visit(value);
        tables.arrays.Finish();
        if (file.Designs.Count > 0)
            return file;
        file = new ScannedFile();
        Groups(values).ForEach(new LiteralTables(file, given).ReadVariables);
        return file;
    }

    /// <summary>A case of a switch, or a variable that comes again, begins the next design.</summary>
    private static List<List<Literal>> Groups(IEnumerable<Literal> variables)
    {
        List<List<Literal>> groups = [];
        HashSet<string?> names = [];
        foreach (Literal variable in variables)
        {
            // Each parity has a mask of its own.
            string? name = Option(variable) is "parity" or "parity2" or "parity3" ? variable.Name : Option(variable);
            if (groups.Count == 0 || variable.IsCase || (name is not null && !names.Add(name)))
            {
                groups.Add([]);
                names = [name];
            }

            groups[^1].Add(variable);
        }

        return groups;
    }

    /// <summary>In a list, a record with only a size is a design that lacks its interleaver.</summary>
    private static bool IsDesign(Literal record)
    {
        string?[] options = [.. record.Items!.Select(Option)];
        bool sizeSuffices = record.Name is null || options.Contains("standard");
        bool hasInterleaver = options.Any(option => option != "standard" && Columns.GivesInterleaver(option));
        return record["designs"] is null && (hasInterleaver || (sizeSuffices && options.Contains("k")));
    }

    private void Visit(Literal value)
    {
        IReadOnlyList<Literal> items = value.Items ?? [];
        List<Literal> rest = value.IsRecord ? WithoutColumns(items) : [.. items];
        if (value.IsRecord && rest.Count == items.Count && IsDesign(value))
            Add([Row(value.Line, items, file)]);
        else if (value.IsRecord || items.Any(item => item.IsRecord))
            rest.ForEach(Visit);
        else if (items.Count > 0 && (!value.IsFlat || Option(value) is null or "qpp"))
            arrays.Add(value);
        else
            PassOver(value);
    }

    private void Add(IEnumerable<TableRow> rows)
    {
        file.Designs.AddRange(rows);
        if (given is not null)
            file.Notes.Add("--columns is not used for members and variables, which have names.");
    }

    private void PassOver(Literal value)
    {
        file.Unread.Add(value.Name ?? $"a value on line {value.Line}");
        file.Mention(Option(value), new Line(value.Line, [$"{value.Name} =", Cell(value, null)]));
    }

    /// <summary>Reads the members that are a list for each column, and returns the others.</summary>
    private List<Literal> WithoutColumns(IReadOnlyList<Literal> members)
    {
        Literal[] columns = [.. members.Where(member => member.Items is [_, _, ..] && Option(member) is not null)];
        string[] headings = [.. columns.Select(column => Option(column)!)];
        if (!headings.Any(heading => heading is "f1" or "p" or "p0"))
            return [.. members];
        string[][] cells =
        [
            .. columns.Zip(headings, (list, name) => list.Items!.Select(item => Cell(item, name)).ToArray()),
        ];
        Line[] rows = SidewaysTable.Turned(cells);
        if (!headings.Contains("k") && MissingHeader.WithLteSizes(rows, file) is { } sized)
            (headings, rows) = (["k", .. headings], sized);
        var layout = new TableLayout(new Line(1, headings), Columns.Names(headings), file);
        Add(rows.SelectMany(layout.Rows));
        string names = string.Join(", ", columns.Select(column => column.Name));
        file.Notes.Add($"The arrays {names} are taken as columns, and their elements are numbered as lines.");
        return [.. members.Except(columns)];
    }

    /// <summary>An export lists an interleaver's indices beside its parameters, and each mask on its own.</summary>
    private void ReadVariables(List<Literal> variables)
    {
        ILookup<string?, Literal> byOption = variables.ToLookup(Option);
        List<string> options = [.. byOption.Select(same => same.Key).OfType<string>()];
        if (options.Count(Columns.GivesInterleaver) > 1)
            options.Remove("indices");
        if (options.Contains("third-p") || options.Contains("third-qpp"))
            options.Remove("third-indices");

        // A duo-binary case does not say whether it counts bits, couples or bytes.
        bool isDuoBinary = options.Contains("p0") || options.Contains("q0");
        bool hasSize = byOption["k"].All(size => Line.IsNumeric(size.Text) && !(size.IsCase && isDuoBinary));
        if (!hasSize || Columns.Header(options)?.Any(Columns.GivesInterleaver) != true)
            options.Clear();
        file.Unread.AddRange(
            variables.Where(one => !options.Contains(Option(one)!)).Select(one => one.Name ?? "a list")
        );
        if (options.Count == 0)
            return;
        var header = new Line(byOption[options[0]].First().Line, options);
        string CellOf(string option) => string.Join(' ', byOption[option].Select(variable => Cell(variable, option)));
        var layout = new TableLayout(header, Columns.Names(options), file);
        Add(layout.Rows(header with { Cells = [.. options.Select(CellOf)] }));
    }
}
