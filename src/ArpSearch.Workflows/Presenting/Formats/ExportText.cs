namespace ArpSearch.Workflows.Presenting;

/// <summary>Chooses the writer of each format.</summary>
internal static class ExportText
{
    public static bool IsTable(ExportFormat format) =>
        format is ExportFormat.Csv or ExportFormat.Json or ExportFormat.Markdown or ExportFormat.Latex;

    /// <summary>A format that is no table takes the first design.</summary>
    public static string Of(ExportFormat format, IReadOnlyList<LabelledDesign> designs) =>
        format switch
        {
            ExportFormat.Csv => TableExport.Csv(designs),
            ExportFormat.Json => OutputJson.Write(Document(designs)) + "\n",
            ExportFormat.Markdown => TableExport.Markdown(designs),
            ExportFormat.Latex => TableExport.Latex(designs),
            ExportFormat.Indices => SourceExport.Indices(designs[0].Design.Code),
            ExportFormat.Aff3ct => Aff3ctExport.Interleaver(designs[0].Design.Code),
            ExportFormat.Matlab or ExportFormat.Octave => SourceExport.Matlab(designs[0]),
            ExportFormat.Python => SourceExport.Python(designs[0]),
            ExportFormat.C => SourceExport.CHeader(designs[0]),
            _ => throw new InvalidInputException($"{format} is no format: choose one of {Names.All<ExportFormat>()}."),
        };

    public static object Document(IReadOnlyList<LabelledDesign> designs) =>
        new
        {
            Convention = Conventions.Direction(designs),
            Designs = designs.Select(design => new DesignJson(design.Design with { Notes = [] })
            {
                Label = design.Label,
            }),
        };
}
