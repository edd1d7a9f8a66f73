using ArpSearch.Codes;
using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>Writes designs as a table, or one design as input for another program.</summary>
public static class ExportWorkflow
{
    /// <summary>Makes the text, and writes it if the request names a file.</summary>
    /// <exception cref="InvalidInputException">
    /// There is no design, or the file cannot or must not be written.
    /// </exception>
    public static ExportOutcome Run(ExportRequest request, IProgress<Notice>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(request);
        if (request.Designs.Count == 0)
            throw new InvalidInputException("There is no design to export.");
        CodeWarnings.IfUndecodable(request.Designs.Select(design => design.Design), progress);
        TurboCode first = request.Designs[0].Design.Code;
        if (!ExportText.IsTable(request.Format) && request.Designs.Count > 1)
            progress.Note($"this format holds one design; it is the first listed, {first.Id}.");

        string content = ExportText.Of(request.Format, request.Designs);
        if (request.Format is ExportFormat.Indices or ExportFormat.Aff3ct)
            progress.Note(Conventions.Direction(first, 0));
        string? aff3ct = request.Format == ExportFormat.Aff3ct ? AdviseOnAff3ct(first, request.Output, progress) : null;
        if (request.Output is not null)
            request.Guard.Write(request.Output, content);
        return new ExportOutcome(request, content, aff3ct);
    }

    /// <summary>Returns the options. They end the last note, so that they can be copied as they are.</summary>
    private static string AdviseOnAff3ct(TurboCode code, string? output, IProgress<Notice>? progress)
    {
        foreach (string limit in Aff3ctExport.Limits(code))
            progress.Note(limit);
        string? file = output is not null && Descriptors.Of(output) is null ? output : null;
        if (file is null)
            progress.Note("FILE stands for where you save this. With --output, the options name that file.");
        string options = Aff3ctExport.Options(code, file ?? "FILE");
        progress.Note($"for AFF3CT: {options}");
        return options;
    }
}
