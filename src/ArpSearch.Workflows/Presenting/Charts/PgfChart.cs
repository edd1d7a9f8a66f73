using System.Text.RegularExpressions;
using static System.FormattableString;

namespace ArpSearch.Workflows.Presenting;

/// <summary>A chart as pgfplots source, to be input into a document, whose fonts it then takes.</summary>
internal static partial class PgfChart
{
    // Each shape's name and its turn in degrees, in the order of the other formats.
    private static readonly (string Name, int Turn)[] Shapes =
    [
        ("", 0),
        ("square", 0),
        ("triangle", 0),
        ("diamond", 0),
        ("triangle", 180),
        ("triangle", 90),
        ("triangle", 270),
        ("pentagon", 0),
    ];

    public static string Source(Chart chart)
    {
        string[] options =
        [
            @"width=0.97\linewidth, height=0.8\linewidth, font=\footnotesize",
            "grid=major, grid style={black!12}, log origin=infty, empty line=jump",
            Axis('x', chart.X),
            Axis('y', chart.Y),
            new ChartLegend(chart, OxyChart.ColumnWidth).IsBelow
                ? @"legend style={at={(0,-0.2)}, anchor=north west, draw=none, "
                    + @"nodes={text width=0.68\linewidth, text depth=, align=flush left, anchor=mid west}}"
                : "legend pos=south west, legend style={draw=none}",
            "legend cell align=left",
        ];
        IEnumerable<int> styles = chart.Traces.Select(trace => trace.Style).Distinct().Order();
        string[] lines =
        [
            @"% Needs \usepackage{pgfplots} and \pgfplotsset{compat=1.16}. Put it into a figure with \input.",
            @"\begin{tikzpicture}",
            .. styles.Select(style => $@"\definecolor{{trace{style}}}{{HTML}}{{{Chart.Colours[style]}}}"),
            $"\\begin{{axis}}[\n  {string.Join(",\n  ", options)}]",
            .. chart.Traces.SelectMany(Plot),
            @"\end{axis}",
            @"\end{tikzpicture}",
        ];
        return string.Concat(lines.Select(line => line + '\n'));
    }

    private static string Axis(char name, ChartAxis axis) =>
        Invariant($"{name}label={{{Title(axis)}}}, {name}min={axis.From:G6}, {name}max={axis.To:G6}")
        + (axis.IsLogarithmic ? $", {name}mode=log, {name}tick distance={(axis.To / axis.From > 2e12 ? 100 : 10)}" : "")
        + (axis.IsWhole && axis.To - axis.From < 12 ? $", {name}tick distance=1" : "");

    private static string Title(ChartAxis axis) => axis.Latex ?? LatexText.Escaped(axis.Title);

    private static IEnumerable<string> Plot(Trace trace)
    {
        if (trace.Name is not null)
        {
            yield return $@"\addlegendimage{{{Style(trace, inLegend: true)}}}";
            yield return $@"\addlegendentry{{{{}}{Breakable(trace.Name)}}}";
        }

        if (trace.Points.Count == 0)
            yield break;
        bool hasBars = trace.Points.Any(point => point.Interval is not null);
        string bars = hasBars
            ? ", error bars/.cd, y dir=both, y explicit, error bar style={solid, thin}, error mark=none"
            : "";
        yield return $@"\addplot[forget plot, {Style(trace, inLegend: false)}{bars}] coordinates {{";
        foreach (ChartPoint point in trace.Points)
        {
            if (point.AfterGap)
                yield return "";
            yield return Invariant($"  ({point.X:G6},{point.Y:G6}){Bar(point)}");
        }

        yield return "};";
    }

    /// <summary>LaTeX breaks lines only between words, and a file's path may be longer than a line.</summary>
    private static string Breakable(string name) =>
        string.Join(@"\allowbreak{}", LongWordBreak().Split(name).Select(LatexText.Escaped));

    [GeneratedRegex(@"(?<=\S{16})(?=[!-~])")]
    private static partial Regex LongWordBreak();

    /// <summary>A bar must end above zero on a logarithmic axis, whatever the rounding.</summary>
    private static string Bar(ChartPoint point) =>
        point.Interval is (double low, double high)
            ? Invariant($" += (0,{high - point.Y:G6}) -= (0,{Math.Min(point.Y - low, 0.999 * point.Y):G6})")
            : "";

    private static string Style(Trace trace, bool inLegend)
    {
        string line = trace.Stroke switch
        {
            Stroke.None => "only marks",
            Stroke.Stems => inLegend ? "only marks" : "ycomb",
            Stroke.Dashed => "densely dashed",
            Stroke.Dotted => "densely dotted",
            Stroke.DashDotted => "dashdotted",
            Stroke.Steps => "const plot",
            _ => "solid",
        };
        (string shape, int turn) = Shapes[trace.Style % Chart.Styles];
        string fill = trace.Marker == Marker.Open ? "white" : $"trace{trace.Style}";
        string marker =
            trace.Marker == Marker.None
                ? "no marks"
                : $"mark={shape}*, mark size={(trace.Marker == Marker.Dot ? "0.4" : "1.7")}pt, mark options={{solid, "
                    + $"fill={fill}, rotate={turn}}}";
        return $"trace{trace.Style}, semithick, {line}, {marker}";
    }
}
