using ArpSearch.Codes;
using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Inputs;

/// <summary>The rows that FILE or FILE:LINE names.</summary>
internal static class TableReference
{
    public static TableRow[] Rows(string reference, NamedOptions options, IProgress<Notice>? progress)
    {
        int colon = reference.LastIndexOf(':');
        int line = 0;
        bool hasLine = !File.Exists(reference) && colon > 0 && int.TryParse(reference.AsSpan(colon + 1), out line);
        string file = hasLine ? reference[..colon] : reference;
        Table table = TableReader.Read(file, options.Text("columns"));
        TableRow[] rows = [.. table.Rows.Where(row => !hasLine || row.Line == line)];

        foreach ((string place, string note) in RowNotes.Of(rows.Select(row => (row.Line, row.Notes))))
            progress.Note($"{char.ToUpperInvariant(place[0])}{place[1..]}: {note}");
        foreach (string note in table.Notes)
            progress.Note(note);
        if (rows.Length > 0)
            return rows;

        int nearest = table.Rows.MinBy(row => Math.Abs((long)row.Line - line))!.Line;
        throw new InvalidInputException(
            $"No design starts on line {line} of '{file}'. The nearest is on line {nearest}."
        );
    }

    /// <summary>Those of the rows that have the K and the rate asked for, or do not say theirs.</summary>
    public static TableRow[] RowsOfSize(string reference, NamedOptions options, IProgress<Notice>? progress)
    {
        int? k = options.Integer("k");
        CodeRate? rate = options.Object("rate", CodeOptions.ReadRate);
        bool HasK(TableRow row) => k is null || (TableRow.OrNothing(() => row.Fields.Integer("k")) ?? k) == k;
        bool HasRate(TableRow row) =>
            rate is null
            || (TableRow.OrNothing(() => row.Fields.Object("rate", CodeOptions.ReadRate)) ?? rate) == rate
            || TableRow.OrNothing(row.ToCode)?.HasRate(rate) == true;

        string?[] size = [k is null ? null : $"K = {k}", rate is null ? null : $"rate {rate}"];
        return Array.FindAll(Rows(reference, options, progress), row => HasK(row) && HasRate(row)) is [_, ..] rows
            ? rows
            : throw new InvalidInputException(
                $"'{reference}' has no row with {string.Join(" and ", size.OfType<string>())}. "
                    + "Change --k and --rate, or name a line as FILE:LINE."
            );
    }

    /// <summary>The code of a reference that must name exactly one.</summary>
    public static TurboCode OnlyCode(string reference, NamedOptions options, IProgress<Notice>? progress)
    {
        TableRow[] rows = Rows(reference, options, progress);
        if (rows is [TableRow only])
            return Code(only, reference);
        if (rows.All(row => row.Line == rows[0].Line))
        {
            throw new InvalidInputException(
                $"'{reference}' holds {rows.Length} designs on one line. "
                    + "Give each a line of its own with export --table FILE --output NEW.csv."
            );
        }

        throw new InvalidInputException(
            $"'{reference}' holds {rows.Length} designs: "
                + $"add the line of one, as in {reference}:{rows[0].Line}, or save that one with its masks by export."
        );
    }

    public static TurboCode Code(TableRow row, string file)
    {
        try
        {
            TurboCode code = row.ToCode();
            CodeOptions.CheckRate(row.Fields, code);
            return code;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{file}, line {row.Line}: {error.Message}");
        }
    }
}
