using ArpSearch.Codes;
using ArpSearch.Distance;
using ArpSearch.Formats.Options;
using ArpSearch.Formats.Tables;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

/// <summary>The three ways of naming one code: spelt out, stored, or a row of a table.</summary>
internal static class CodeSource
{
    public static IReadOnlyList<Field> References { get; } =
    [
        new("design", "ID", "A stored design, by its id or the start of it"),
        new("table", "FILE[:LINE]", "The design on one line of a table"),
    ];

    public static IReadOnlyList<Field> Options { get; } = [.. CodeOptions.All, .. References];

    public static TurboCode Read(Invocation call)
    {
        Fields fields = call.Fields;
        foreach (Field field in CodeOptions.All.Where(field => field.Name != "length"))
            fields.AtMostOne("design", "table", field.Name);
        fields.AtMostOne("table", "length");
        TurboCode code = Referenced(call) ?? WarnIfUndecodable(Spelt(call), call);
        if (code.Selection is PuncturingPattern masks && ConstituentSpectrum.Of(code.Constituent, masks) is null)
        {
            call.Say(
                $"warning: the masks {masks} are catastrophic: encoder 1 can leave the all-zero path and send nothing but zeros."
            );
        }

        return code;
    }

    /// <summary>The code that the options spell out.</summary>
    public static TurboCode Spelt(Invocation call) => CodeOptions.Read(call.Fields, note => call.Say($"note: {note}"));

    /// <summary>The code that --design or --table names, if either is given.</summary>
    public static TurboCode? Referenced(Invocation call) =>
        Find(call) is TurboCode code ? WarnIfUndecodable(code, call) : null;

    /// <summary>Hands the code on, with a warning if its distance is 0.</summary>
    public static TurboCode WarnIfUndecodable(TurboCode code, Invocation call)
    {
        if (Decodability.Problem(code) is string problem)
            call.Say($"warning: design {code.Id}: {problem}");
        return code;
    }

    /// <summary>Hands the design on, with a warning if its distance is 0.</summary>
    public static Design WarnIfUndecodable(Design design, Invocation call)
    {
        WarnIfUndecodable(design.Code, call);
        return design;
    }

    private static TurboCode? Find(Invocation call)
    {
        call.Fields.AtMostOne("design", "table");
        if (call.Fields.Text("table") is string reference)
        {
            TableRow[] rows = Rows(reference, call);
            if (rows.Length > 1 && rows.All(row => row.Line == rows[0].Line))
            {
                throw new InvalidInputException(
                    $"'{reference}' holds {rows.Length} designs on one line. "
                        + "Give each a line of its own with export --table FILE --output NEW.csv."
                );
            }

            return rows is [TableRow only]
                ? Code(only, reference)
                : throw new InvalidInputException(
                    $"'{reference}' holds {rows.Length} designs: "
                        + $"add the line of one, as in {reference}:{rows[0].Line}, or save that one with its masks by export."
                );
        }

        if (call.Fields.Text("design") is not string id)
            return null;
        using Database database = call.OpenToRead();
        var designs = new DesignStore(database);
        Design design = designs.Find(id);
        if (call.Fields.Integer("length") is not int length)
            return design.Code;
        TurboCode[] family =
        [
            .. designs
                .Family(
                    design.Family
                        ?? throw new InvalidInputException(
                            $"Design {id} belongs to no family, so --length does not apply. Leave it out."
                        )
                )
                .Select(member => member.Code),
        ];
        var nested = new IncrementalPuncturing(
            [.. family.Select(member => (PuncturingPattern)member.Selection)],
            length
        );
        return new TurboCode(
            design.Code.Interleaver,
            nested,
            family[^1].Constituent,
            design.Code.Termination,
            design.Code.Filling
        );
    }

    /// <summary>The rows of FILE, or those on one line of FILE:LINE.</summary>
    public static TableRow[] Rows(string reference, Invocation call)
    {
        int colon = reference.LastIndexOf(':');
        int line = 0;
        bool hasLine = !File.Exists(reference) && colon > 0 && int.TryParse(reference.AsSpan(colon + 1), out line);
        Table table = TableReader.Read(hasLine ? reference[..colon] : reference);
        TableRow[] rows = [.. table.Rows.Where(row => !hasLine || row.Line == line)];
        IEnumerable<string> rowNotes = RowNotes
            .Of(rows.Select(row => (row.Line, row.Notes)))
            .Select(entry => $"{char.ToUpperInvariant(entry.Place[0])}{entry.Place[1..]}: {entry.Note}");
        foreach (string note in rowNotes.Concat(table.Notes))
            call.Say($"note: {note}");
        return rows.Length > 0
            ? rows
            : throw new InvalidInputException(
                $"No design starts on line {line} of '{reference[..colon]}'. "
                    + $"The nearest is on line {table.Rows.MinBy(row => Math.Abs((long)row.Line - line))!.Line}."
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
