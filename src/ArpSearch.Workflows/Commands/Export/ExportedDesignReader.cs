using ArpSearch.Codes;
using ArpSearch.Search;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Finds the designs that the options of an export name.</summary>
internal static class ExportedDesignReader
{
    /// <summary>Returns at least one.</summary>
    public static LabelledDesign[] Read(
        IReadOnlyList<string> ids,
        NamedOptions options,
        ResultStore results,
        IProgress<Notice>? progress
    )
    {
        bool isSpelt = CodeSource.IsSpelt(options, except: ["k", "rate"]);
        bool[] ways =
        [
            ids.Count > 0,
            isSpelt || options.Has("design"),
            options.Has("table"),
            options.Has("run") || options.Has("top"),
        ];
        if (ways.Count(isUsed => isUsed) > 1)
        {
            throw new InvalidInputException(
                "The designs are chosen in more than one way: give ids, or a code, or --table, or --run and --top."
            );
        }

        if (options.Text("table") is string file)
            return [.. TableReference.RowsOfSize(file, options, progress).Select(row => OfRow(row, file))];
        if (!isSpelt)
            return Stored(options.Text("design") is string list ? ValueText.Items(list) : ids, options, results);

        TurboCode code = CodeSource.Read(options, results, progress);
        CodeWarnings.IfCatastrophic(code, progress);
        return [new LabelledDesign(null, new Design(code))];
    }

    private static LabelledDesign OfRow(TableRow row, string file) =>
        new(row.Fields.Text("source"), new Design(TableReference.Code(row, file)));

    private static LabelledDesign[] Stored(IReadOnlyList<string> ids, NamedOptions options, ResultStore results)
    {
        var runs = new RunStore(results.ForReading());
        List<Design> designs =
            ids.Count > 0
                ? [.. ids.Select(results.Find)]
                : results.List(DeclaredOptions.Read(options, new DesignFilter()));
        if (designs.Count == 0)
            throw new InvalidInputException($"No design in '{results.Path}' matches. See what the list command shows.");

        string? Label(Design design) => runs.Finders(design.Code.Id).LastOrDefault(run => run.Label is not null)?.Label;
        return [.. designs.Select(design => new LabelledDesign(Label(design), design))];
    }
}
