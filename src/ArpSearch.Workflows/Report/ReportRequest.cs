using ArpSearch.Workflows.Inputs;
using ArpSearch.Workflows.Options;
using ArpSearch.Workflows.Reports;
using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows;

/// <summary>Which stored designs to report on, and where to write.</summary>
public sealed record ReportRequest
{
    private const string DefaultOutput = "report.html";

    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(6);

    /// <summary>The named options that <see cref="Parse"/> reads.</summary>
    public static IReadOnlyList<OptionInfo> Options { get; } =
    [
        new("output", "FILE", "Where to write (default: report.html)"),
        PageFiles.SvgOption,
        new("time", "TIME", "Time for simulating the curves of the best designs and of LTE (default: 6s)"),
        new("stored-only", null, "Simulate nothing; draw only the stored points"),
        .. DesignFilter.Options,
        CommonOptions.Threads,
        CommonOptions.Db,
    ];

    /// <summary>The HTML file.</summary>
    public string Output { get; init; } = DefaultOutput;

    /// <summary>A folder into which each plot is also written as SVG.</summary>
    public string? SvgFolder { get; init; }

    /// <summary>
    /// Time for simulating the curves of the best designs and of LTE. With null, only stored points are drawn.
    /// </summary>
    public TimeSpan? Time { get; init; } = DefaultTime;

    /// <summary>By default the best 20 of every K and rate.</summary>
    public DesignFilter Filter { get; init; } = new();

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>Reads a request from text, as the command line gives it.</summary>
    public static ReportRequest Parse(NamedOptions options)
    {
        options.AtMostOne("time", "stored-only");
        return new ReportRequest
        {
            Output = options.Text("output") ?? DefaultOutput,
            SvgFolder = options.Text("svg"),
            Filter = DesignFilter.Parse(options),
            Time = options.Switch("stored-only") ? null : options.Duration("time") ?? DefaultTime,
            Threads = SimulationOptions.Threads(options),
        };
    }
}
