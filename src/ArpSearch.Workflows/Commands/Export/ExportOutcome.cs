using ArpSearch.Codes;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>Exported designs.</summary>
public sealed class ExportOutcome : Outcome
{
    private readonly ExportRequest request;

    internal ExportOutcome(ExportRequest request, string content, string? aff3ctOptions) =>
        (this.request, Content, Aff3ctOptions) = (request, content, aff3ctOptions);

    /// <summary>The designs in the format asked for.</summary>
    public string Content { get; }

    /// <summary>For AFF3CT's format: the options with which it takes the file, quoted for a shell.</summary>
    public string? Aff3ctOptions { get; }

    /// <inheritdoc/>
    public override string ToText() => request.Output is null ? Content : $"Wrote {request.Output}.";

    private protected override object Document()
    {
        if (request is { Format: ExportFormat.Json, Output: null })
            return ExportText.Document(request.Designs);
        TurboCode first = request.Designs[0].Design.Code;
        return new
        {
            Format = Names.Of(request.Format),
            request.Output,
            Content = request.Output is null ? Content : null,
            PctPattern = request.Format == ExportFormat.Aff3ct ? Aff3ctExport.Pattern(first) : null,
            Aff3ctOptions,
        };
    }
}
