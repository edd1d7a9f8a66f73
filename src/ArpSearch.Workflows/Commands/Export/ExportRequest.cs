using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Platform;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which designs to export, and how.</summary>
/// <param name="Designs">The designs. A format that holds one takes the first.</param>
public sealed record ExportRequest(IReadOnlyList<LabelledDesign> Designs)
{
    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. DeclaredOptions.Of<ExportRequest>(),
            new("label", "TEXT", "A name for the designs (default: their run's label)"),
            .. CodeSource.Options,
            .. DeclaredOptions.Of<DesignFilter>().Where(option => option.Name is "run" or "top"),
            CommonOptions.Db,
        ];

    /// <summary>The format.</summary>
    [Option("The format")]
    public ExportFormat Format { get; init; }

    /// <summary>The file to write, if any.</summary>
    [Option("Where to write (default: standard output)", Value = "FILE")]
    public string? Output { get; init; }

    internal OutputGuard Guard { get; init; } = new([], null);

    /// <summary>
    /// Reads a request from text. With no ids and no code among the options, it takes the stored designs.
    /// </summary>
    internal static ExportRequest Parse(
        IReadOnlyList<string> ids,
        NamedOptions options,
        ResultStore results,
        IProgress<Notice>? progress
    )
    {
        bool printsJson = options.Switch("json") && !options.Has("output");
        var request = DeclaredOptions.Read(
            options,
            new ExportRequest([]) { Format = printsJson ? ExportFormat.Json : default }
        );
        LabelledDesign[] designs = ExportedDesignReader.Read(ids, options, results, progress);

        // Of a list of one size the best will do, but designs that were named must not be dropped.
        bool firstWillDo = ids.Count == 0 && !options.Has("table") && designs[^1].Code.K == designs[0].Code.K;
        if (designs.Length > 1 && !ExportText.IsTable(request.Format) && !firstWillDo)
        {
            throw new InvalidInputException(
                $"The format {Names.Of(request.Format)} holds one design, and {designs.Length} were chosen. "
                    + "Name one by its id, or by FILE:LINE."
            );
        }

        string? label = options.Text("label");
        return request with
        {
            Designs = [.. designs.Select(design => design with { Label = label ?? design.Label })],
            Guard = OptionFiles.Guard(Options, options, []),
        };
    }
}
