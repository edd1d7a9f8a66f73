namespace ArpSearch.Workflows.Presenting;

/// <summary>What a plot shows, apart from any file format.</summary>
internal sealed record Chart(ChartAxis X, ChartAxis Y, IReadOnlyList<Trace> Traces)
{
    /// <summary>
    /// The palette of Okabe and Ito, which colour-blind readers can tell apart, and a grey for formulas.
    /// </summary>
    public static IReadOnlyList<string> Colours { get; } =
    ["0072B2", "D55E00", "009E73", "000000", "CC79A7", "E69F00", "56B4E9", "882255", "696969"];

    /// <summary>How many traces can differ in both colour and marker, and so also in grey.</summary>
    public static int Styles => Colours.Count - 1;

    /// <summary>Where the traces leave no corner free, the legend stands below the plot. A large one always does.</summary>
    public bool HasLegendBelow { get; init; }
}

/// <summary>The title is plain text.</summary>
internal sealed record ChartAxis(string Title, double From, double To)
{
    /// <summary>The title with LaTeX's markup, where that differs.</summary>
    public string? Latex { get; init; }

    public bool IsLogarithmic { get; init; }

    public bool IsWhole { get; init; }
}

/// <summary>How a trace joins its points.</summary>
internal enum Stroke
{
    None,
    Solid,
    Dashed,
    Dotted,
    DashDotted,
    Steps,

    /// <summary>A line from the axis up to each point.</summary>
    Stems,
}

internal enum Marker
{
    None,
    Filled,
    Open,
    Dot,
}

/// <summary>Points that are drawn alike. One with a name and no points is only an entry of the legend.</summary>
/// <param name="Style">Chooses its colour and its marker's shape; <see cref="Chart.Styles"/> is grey.</param>
/// <param name="Stroke">Its line.</param>
/// <param name="Marker">Its markers.</param>
/// <param name="Points">Its points.</param>
internal sealed record Trace(int Style, Stroke Stroke, Marker Marker, IReadOnlyList<ChartPoint> Points)
{
    /// <summary>Its entry in the legend: plain text on one line.</summary>
    public string? Name
    {
        get;
        init =>
            field = value is null
                ? null
                : string.Concat(value.Select(c => char.IsControl(c) || c >= '\uFFFE' ? ' ' : c));
    }
}

/// <summary>A point, perhaps with an interval for its Y.</summary>
internal readonly record struct ChartPoint(double X, double Y, (double Low, double High)? Interval = null)
{
    /// <summary>Whether no line joins it to the point before.</summary>
    public bool AfterGap { get; init; }
}
