using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Presenting;
using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which stored designs to report on, and where to write.</summary>
public sealed record ReportRequest
{
    internal static IReadOnlyList<OptionInfo> Options =>
        [
            .. DeclaredOptions.Of<ReportRequest>(),
            new("stored-only", null, "Simulate nothing; draw only the stored points"),
            CommonOptions.Db,
        ];

    /// <summary>The HTML file.</summary>
    [Option("Where to write", Value = "FILE")]
    public string Output { get; init; } = "report.html";

    /// <summary>A folder into which each plot is also written as SVG.</summary>
    [Option(PageFiles.SvgHelp, Name = "svg", Value = "FOLDER")]
    public string? SvgFolder { get; init; }

    /// <summary>
    /// Time for simulating the curves of the best designs and of LTE. With null, only stored points are drawn.
    /// </summary>
    [Option("Time for simulating the curves of the best designs and of LTE")]
    public TimeSpan? Time { get; init; } = TimeSpan.FromSeconds(6);

    /// <summary>By default the best 20 of every K and rate.</summary>
    [Options]
    public DesignFilter Filter { get; init; } = new();

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }

    internal static ReportRequest Parse(NamedOptions options)
    {
        options.AtMostOne("time", "stored-only");
        return DeclaredOptions.Read(options, options.Switch("stored-only") ? new ReportRequest { Time = null } : new());
    }
}
