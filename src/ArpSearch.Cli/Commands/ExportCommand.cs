using ArpSearch.Codes;
using ArpSearch.Formats;
using ArpSearch.Formats.Exports;
using ArpSearch.Formats.Files;
using ArpSearch.Formats.Options;
using ArpSearch.Search;
using ArpSearch.Storage;

namespace ArpSearch.Cli.Commands;

internal static class ExportCommand
{
    private enum Format
    {
        Csv,
        Json,
        Markdown,
        Latex,
        Indices,
        Aff3ct,
        Matlab,
        Octave,
        Python,
        C,
    }

    public static Verb Verb { get; } =
        new(
            "export",
            "Write designs as a table, or one design as input for another program; with none named, the stored ones",
            "export 3f9c2a1b --format matlab --output arp.m",
            [
                new("format", "NAME", $"{Names.All<Format>()} (default: csv)"),
                new("output", "FILE", "Where to write (default: standard output)"),
                new("label", "TEXT", "A name for the designs (default: their run's label)"),
                .. CodeSource.Options,
                .. ListCommand.Filters.Where(field => field.Name is "run" or "top"),
                Verb.Db,
            ],
            Run
        )
        {
            Arguments = ("ID", "Stored designs", 0, 10_000),
        };

    private static ExitCode Run(Invocation call)
    {
        Format format = call.Fields.Choice<Format>("format")
            ?? (call.Fields.Switch("json") && !call.Fields.Has("output") ? Format.Json : Format.Csv);
        LabelledDesign[] designs =
        [
            .. Select(call).Select(design => design with { Label = call.Fields.Text("label") ?? design.Label }),
        ];
        if (designs.Length == 0)
        {
            throw new InvalidInputException(
                $"No design in '{call.DatabasePath}' matches. See what the list command shows."
            );
        }

        if (
            format >= Format.Indices
            && designs.Length > 1
            && (call.Arguments.Count > 0 || call.Fields.Has("table") || designs[^1].Code.K != designs[0].Code.K)
        )
        {
            throw new InvalidInputException(
                $"The format {Names.Of(format)} holds one design, and {designs.Length} were chosen. Name one by its id, or by FILE:LINE."
            );
        }

        TurboCode first = designs[0].Design.Code;
        if (format >= Format.Indices && designs.Length > 1)
            call.Say($"note: this format holds one design; it is the first listed, {first.Id}.");
        object document = new
        {
            Convention = Conventions.Direction(0),
            Designs = designs.Select(design => DesignJson.Join(new { design.Label }, DesignJson.Of(design.Design))),
        };
        string text = format switch
        {
            Format.Csv => TableExport.Csv(designs),
            Format.Json => DesignJson.Write(document) + "\n",
            Format.Markdown => TableExport.Markdown(designs),
            Format.Latex => TableExport.Latex(designs),
            Format.Indices => SourceExport.Indices(first),
            Format.Aff3ct => SourceExport.Aff3ct(first),
            Format.Python => SourceExport.Python(designs[0]),
            Format.C => SourceExport.CHeader(designs[0]),
            _ => SourceExport.Matlab(designs[0]),
        };
        string? output = call.Fields.Text("output"),
            pattern = format == Format.Aff3ct ? SourceExport.Aff3ctPattern(first) : null;
        if (format is Format.Indices or Format.Aff3ct)
            call.Say($"note: {Conventions.Direction(0)}");
        string? options = format == Format.Aff3ct ? AdviseOnAff3ct(first, output, call) : null;
        object summary = new
        {
            Format = Names.Of(format),
            Output = output,
            Content = output is null ? text : null,
            PctPattern = pattern,
            Aff3ctOptions = options,
        };
        if (output is null)
            return call.Print(() => format == Format.Json ? document : summary, () => text);
        call.Outputs.Write(output, text);
        return call.PrintWritten(output, () => summary, $"Wrote {output}.");
    }

    /// <summary>Returns the options. They end the last note, so that they can be copied as they are.</summary>
    private static string AdviseOnAff3ct(TurboCode code, string? output, Invocation call)
    {
        foreach (string limit in SourceExport.Aff3ctLimits(code))
            call.Say($"note: {limit}");
        string? file = output is not null && FilePlace.Of(output).Descriptor is null ? output : null;
        if (file is null)
            call.Say("note: FILE stands for where you save this. With --output, the options name that file.");
        string options = SourceExport.Aff3ctOptions(code, file ?? "FILE");
        call.Say($"note: for AFF3CT: {options}");
        return options;
    }

    private static IEnumerable<LabelledDesign> Select(Invocation call)
    {
        Fields fields = call.Fields;
        bool spelt = CodeOptions.All.Any(field => field.Name is not ("k" or "rate") && fields.Has(field.Name));
        if (
            (call.Arguments.Count > 0 ? 1 : 0)
                + (spelt || fields.Has("design") ? 1 : 0)
                + (fields.Has("table") ? 1 : 0)
                + (fields.Has("run") || fields.Has("top") ? 1 : 0)
            > 1
        )
        {
            throw new InvalidInputException(
                "The designs are chosen in more than one way: give ids, or a code, or --table, or --run and --top."
            );
        }

        if (fields.Text("table") is string file)
        {
            return
            [
                .. from row in CodeSource.Rows(file, call)
                let code = CodeSource.WarnIfUndecodable(CodeSource.Code(row, file), call)
                select new LabelledDesign(row.Fields.Text("source"), new Design(code)),
            ];
        }

        if (spelt)
            return [new LabelledDesign(null, new Design(CodeSource.Read(call)))];
        using Database database = call.OpenToRead();
        var designs = new DesignStore(database);
        string[] ids = fields.Text("design") is string id ? Spelling.Items(id) : [.. call.Arguments];
        return
        [
            .. (ids.Length > 0 ? ids.Select(designs.Find) : designs.List(ListCommand.Filter(fields, database)))
                .Select(design => CodeSource.WarnIfUndecodable(design, call))
                .Select(design => new LabelledDesign(
                    new RunStore(database).Finders(design.Code.Id).LastOrDefault(run => run.Label is not null)?.Label,
                    design
                )),
        ];
    }
}
