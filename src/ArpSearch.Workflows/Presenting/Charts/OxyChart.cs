using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Lays a chart out with OxyPlot, for SVG here and for <see cref="SkiaChart"/>.</summary>
internal static class OxyChart
{
    /// <summary>The size in a report's page.</summary>
    public const int PageWidth = 520;

    /// <summary>Scaled to a column of 3.5 inches, this width makes the smallest text 7.5 points.</summary>
    public const int ColumnWidth = 400;

    private static readonly MarkerType[] Shapes =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    /// <summary>Three quarters of the width, and room for a legend below.</summary>
    public static int Height(Chart chart, int width) => PlotHeight(width) + new ChartLegend(chart, width).HeightBelow;

    /// <summary>An SVG document that stands alone.</summary>
    public static string Svg(Chart chart, int width = PageWidth)
    {
        var svg = new SvgRenderer(width, Height(chart, width));
        Draw(chart, width, svg);
        return svg.ToString();
    }

    public static void Draw(Chart chart, int width, ChartRenderer canvas)
    {
        var model = new PlotModel
        {
            DefaultFontSize = 14,
            Culture = CultureInfo.InvariantCulture,
            Padding = new OxyThickness(3, 5, 5, 3),
            PlotMargins = new OxyThickness(left: double.NaN, top: 5, right: double.NaN, bottom: double.NaN),
        };
        model.Axes.Add(Axis(chart.X, AxisPosition.Bottom));
        model.Axes.Add(Axis(chart.Y, AxisPosition.Left));
        foreach (Trace trace in chart.Traces)
        {
            model.Series.Add(Uprights(trace, chart.Y.From));
            model.Series.Add(Line(trace));
        }

        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(canvas, new OxyRect(0, 0, width, PlotHeight(width)));
        new ChartLegend(chart, width).Draw(canvas, model);
    }

    private static int PlotHeight(int width) => width * 3 / 4;

    private static OxyColor Colour(Trace trace) => OxyColor.Parse($"#{Chart.Colours[trace.Style]}");

    private static Axis Axis(ChartAxis spec, AxisPosition position)
    {
        Axis axis = spec.IsLogarithmic
            ? new LogarithmicAxis
            {
                IntervalLength = 18,
                LabelFormatter = Decade,
                MinorTickSize = 0,
            }
            : new LinearAxis { IntervalLength = 45 };
        (axis.Title, axis.Position, axis.Minimum, axis.Maximum) = (spec.Title, position, spec.From, spec.To);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#E3E3E3"));
        (axis.AxisTitleDistance, axis.MajorTickSize) = (6, 4);
        if (spec.IsWhole)
            (axis.MinimumMajorStep, axis.MinimumMinorStep) = (1, 1);
        return axis;
    }

    private static string Decade(double value)
    {
        int power = (int)Math.Round(Math.Log10(value));
        if (Math.Abs(Math.Log10(value) - power) > 1e-6)
            return "";
        return power is >= 0 and < 4
            ? value.ToString("0", CultureInfo.InvariantCulture)
            : $"10{ChartRenderer.Raise}{(power < 0 ? "−" : "")}{Math.Abs(power)}";
    }

    /// <summary>Intervals and stems.</summary>
    private static LineSeries Uprights(Trace trace, double bottom)
    {
        var lines = new LineSeries
        {
            Color = Colour(trace),
            StrokeThickness = 1,
            LineStyle = LineStyle.Solid,
        };
        foreach (ChartPoint point in trace.Points)
        {
            if ((trace.Stroke == Stroke.Stems ? (bottom, point.Y) : point.Interval) is (double low, double high))
            {
                lines.Points.AddRange([
                    new(point.X, Math.Max(low, bottom / 2)),
                    new(point.X, high),
                    DataPoint.Undefined,
                ]);
            }
        }

        return lines;
    }

    private static LineSeries Line(Trace trace)
    {
        LineSeries line = trace.Stroke == Stroke.Steps ? new StairStepSeries() : new LineSeries();
        line.Tag = trace;
        foreach (ChartPoint point in trace.Points)
        {
            if (point.AfterGap)
                line.Points.Add(DataPoint.Undefined);
            line.Points.Add(new DataPoint(point.X, point.Y));
        }

        (line.Color, line.StrokeThickness, line.MarkerStroke) = (Colour(trace), 1.4, Colour(trace));
        line.LineStyle = trace.Stroke switch
        {
            Stroke.None or Stroke.Stems => LineStyle.None,
            Stroke.Dashed => LineStyle.Dash,
            Stroke.Dotted => LineStyle.Dot,
            Stroke.DashDotted => LineStyle.DashDot,
            _ => LineStyle.Solid,
        };
        if (trace.Marker == Marker.None)
            return line;
        int shape = trace.Style % Chart.Styles;
        line.MarkerType = shape < Shapes.Length ? Shapes[shape] : MarkerType.Custom;
        line.MarkerOutline = shape < Shapes.Length ? null : Outline(shape - Shapes.Length);
        line.MarkerSize = trace.Marker == Marker.Dot ? 0.7 : 3;
        line.MarkerFill = trace.Marker == Marker.Open ? OxyColors.White : Colour(trace);
        return line;
    }

    /// <summary>A triangle that points down, left or right, or a pentagon.</summary>
    private static ScreenPoint[] Outline(int shape)
    {
        int corners = shape == 3 ? 5 : 3;
        double first =
            Math.PI
            / 2
            * (
                shape switch
                {
                    0 => 1,
                    1 => 2,
                    2 => 0,
                    _ => 3,
                }
            );
        return
        [
            .. Enumerable
                .Range(0, corners)
                .Select(corner => first + (Math.Tau * corner / corners))
                .Select(angle => new ScreenPoint(1.3 * Math.Cos(angle), 1.3 * Math.Sin(angle))),
        ];
    }
}
