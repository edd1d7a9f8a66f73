using System.Globalization;
using ArpSearch.Distance;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ArpSearch.Workflows.Reports;

/// <summary>Counted and estimated points under a name.</summary>
internal sealed record Curve(string Name, IReadOnlyList<BlerPoint> Points)
{
    public IReadOnlyList<BlerEstimate> Estimates { get; init; } = [];
}

/// <summary>A computed BLER as a function of Eb/N0, drawn without markers.</summary>
internal sealed record Formula(string Name, Func<double, double> Bler, bool IsFloor = false);

/// <summary>
/// The plots, as SVG that stands alone. Series differ in marker or dash as well as colour, so they survive printing in
/// grey.
/// </summary>
internal static class Plots
{
    public const int Width = 520,
        Height = 390;

    private const int MostScatterPoints = 4096;

    // The palette of Okabe and Ito, which colour-blind readers can tell apart.
    private static readonly OxyColor[] Colours =
    [
        .. ((string[])["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]).Select(OxyColor.Parse),
    ];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    public static string Bler(IReadOnlyList<Curve> curves, IReadOnlyList<Formula> formulas)
    {
        Mark[] all = [.. curves.SelectMany(curve => Counted(curve).Concat(Estimated(curve)))];
        double left = all.Select(point => point.EbN0Db).DefaultIfEmpty(0).Min(),
            right = all.Select(point => point.EbN0Db).DefaultIfEmpty(1).Max();
        (left, right) = (left - 0.1 - (0.15 * (right - left)), right + 0.1);
        double bottom = Math.Pow(
            10,
            Math.Floor(Math.Log10(all.Select(point => point.Interval.Low).DefaultIfEmpty(0.1).Min()))
        );

        // The floor is often far below anything simulated; the axis goes down to meet it, within reason.
        double floor = formulas
            .Where(formula => formula.IsFloor)
            .Select(formula => formula.Bler(left + (0.7 * (right - left))))
            .Where(bler => bler > 1e-9)
            .DefaultIfEmpty(1)
            .Min();
        PlotModel plot = Plot(
            Linear("Eb/N0 (dB)", AxisPosition.Bottom, left, right),
            Logarithmic("block error rate", Math.Min(bottom, Math.Pow(10, Math.Floor(Math.Log10(floor)))), 1)
        );
        foreach ((int index, Curve curve) in curves.Index())
        {
            AddCurve(plot, index, curve.Name, Counted(curve), isEstimate: false);
            AddCurve(plot, index, $"{curve.Name}, estimated", Estimated(curve), isEstimate: true);
        }

        foreach ((int index, Formula formula) in formulas.Index())
        {
            LineSeries line = Line(
                0,
                Enumerable
                    .Range(0, 81)
                    .Select(i => left + (i * (right - left) / 80))
                    .Select(x => new DataPoint(x, Math.Max(1e-30, formula.Bler(x))))
            );
            (line.Title, line.Color, line.LineStyle) = (
                WithSlack(formula.Name),
                OxyColors.DimGray,
                index == 0 ? LineStyle.Dash : LineStyle.Dot
            );
            plot.Series.Add(line);
        }

        plot.Legends.Add(
            new Legend
            {
                LegendPosition = LegendPosition.BottomLeft,
                LegendFontSize = 12,
                LegendLineSpacing = 5,
                LegendPadding = 6,
                LegendBackground = OxyColor.FromAColor(200, OxyColors.White),
            }
        );
        return Svg(plot);
    }

    /// <summary>A filled marker is an exact count, an open one a lower bound.</summary>
    public static string Spectrum(IReadOnlyList<SpectrumLine> spectrum)
    {
        LinearAxis weights = Whole(
            Linear("codeword weight", AxisPosition.Bottom, spectrum[0].Weight - 1.5, spectrum[^1].Weight + 1.5)
        );
        PlotModel plot = Plot(
            weights,
            Logarithmic("codewords", 1, Math.Pow(10, Math.Ceiling(Math.Log10(1.5 * spectrum.Max(line => line.Count)))))
        );
        foreach (SpectrumLine line in spectrum)
        {
            LineSeries stem = Line(0, [new(line.Weight, 0.1), new(line.Weight, line.Count)]);
            (stem.MarkerType, stem.MarkerSize, stem.MarkerStroke, stem.MarkerFill) = (
                MarkerType.Circle,
                5,
                Colours[0],
                line.IsExact ? Colours[0] : OxyColors.White
            );
            plot.Series.Add(stem);
        }

        return Svg(plot);
    }

    /// <summary>Of a long interleaver only a corner is drawn, since more points merge into grey.</summary>
    public static string Scatter(Interleaver interleaver)
    {
        int side = Math.Min(interleaver.Length, (int)Math.Sqrt((double)MostScatterPoints * interleaver.Length));
        PlotModel plot = Plot(
            Linear("interleaved position i", AxisPosition.Bottom, -1, side),
            Linear("natural position π(i)", AxisPosition.Left, -1, side)
        );
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerFill = Colours[0],
            MarkerSize = side < 200 ? 3 : 1.2,
        };
        dots.Points.AddRange(
            Enumerable.Range(0, side).Where(i => interleaver[i] < side).Select(i => new ScatterPoint(i, interleaver[i]))
        );
        plot.Series.Add(dots);
        return Svg(plot);
    }

    /// <summary>The best distance so far, from designs in the order found.</summary>
    public static string Progress(IReadOnlyList<(double Seconds, int Distance)> found, double endSeconds)
    {
        int best = 0;
        DataPoint[] records =
        [
            .. found
                .Where(design => design.Distance > best && (best = design.Distance) > 0)
                .Select(design => new DataPoint(design.Seconds, design.Distance)),
        ];
        double end = Math.Max(endSeconds, found[^1].Seconds);
        PlotModel plot = Plot(
            Linear("search time (s)", AxisPosition.Bottom, 0, (1.02 * end) + 0.01),
            Whole(Linear("best distance found", AxisPosition.Left, found[0].Distance - 1.5, best + 1.5))
        );
        var steps = new StairStepSeries { Color = Colours[0], StrokeThickness = 1.5 };
        steps.Points.AddRange([.. records, new DataPoint(end, best)]);
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerFill = Colours[0],
            MarkerSize = 3.5,
        };
        dots.Points.AddRange(records.Select(record => new ScatterPoint(record.X, record.Y)));
        plot.Series.Add(steps);
        plot.Series.Add(dots);
        return Svg(plot);
    }

    /// <summary>
    /// The library measures text with a font a third narrower than some that browsers use, and clips a legend to that.
    /// </summary>
    private static string WithSlack(string name) => name + new string('\u00A0', 2 + (3 * name.Length / 4));

    private static Mark[] Counted(Curve curve) =>
        [
            .. curve
                .Points.Where(point => point.Errors > 0 && point.Bler < 0.98)
                .Select(point => new Mark(point.EbN0Db, point.Bler, point.BlerInterval)),
        ];

    private static Mark[] Estimated(Curve curve) =>
        [.. curve.Estimates.Select(point => new Mark(point.EbN0Db, point.Bler, point.BlerInterval))];

    /// <summary>Counts have filled markers on a solid line, and estimates open ones on a dashed line.</summary>
    private static void AddCurve(PlotModel plot, int index, string name, Mark[] marks, bool isEstimate)
    {
        if (marks.Length == 0)
            return;
        static DataPoint[] Bar(Mark mark) =>
            [new(mark.EbN0Db, mark.Interval.Low), new(mark.EbN0Db, mark.Interval.High), DataPoint.Undefined];

        LineSeries line = Line(
            index,
            marks.OrderBy(mark => mark.EbN0Db).Select(mark => new DataPoint(mark.EbN0Db, mark.Bler))
        );
        line.Title = WithSlack(name);
        line.MarkerType = Markers[index % Markers.Length];
        if (isEstimate)
        {
            line.LineStyle = LineStyle.Dash;
            line.MarkerStroke = line.Color;
            line.MarkerFill = OxyColors.White;
        }

        plot.Series.Add(Line(index, marks.SelectMany(Bar)));
        plot.Series.Add(line);
    }

    private static PlotModel Plot(params Axis[] axes)
    {
        var plot = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 14,
            Culture = CultureInfo.InvariantCulture,
            PlotMargins = new OxyThickness(68, 4, 14, 48),
        };
        foreach (Axis axis in axes)
        {
            (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.AxisTitleDistance) = (
                LineStyle.Solid,
                OxyColor.Parse("#E3E3E3"),
                axis.IsVertical() ? 18 : 8
            );
            plot.Axes.Add(axis);
        }

        return plot;
    }

    private static LinearAxis Linear(string title, AxisPosition position, double from, double to) =>
        new()
        {
            Title = title,
            Position = position,
            Minimum = from,
            Maximum = to,
        };

    private static LinearAxis Whole(LinearAxis axis)
    {
        (axis.MinimumMajorStep, axis.MinimumMinorStep) = (1, 1);
        return axis;
    }

    private static LogarithmicAxis Logarithmic(string title, double from, double to) =>
        new()
        {
            Title = title,
            Position = AxisPosition.Left,
            Minimum = from,
            Maximum = to,
            IntervalLength = 30,
            LabelFormatter = value =>
                Math.Abs(Math.IEEERemainder(Math.Log10(value), 1)) > 1e-6
                    ? ""
                    : value.ToString(value is > 0.99 and < 1e4 ? "0" : "0e0", CultureInfo.InvariantCulture),
        };

    private static LineSeries Line(int index, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries
        {
            Color = Colours[index % Colours.Length],
            MarkerFill = Colours[index % Colours.Length],
            MarkerSize = 3.5,
            StrokeThickness = 1.5,
        };
        line.Points.AddRange(points);
        return line;
    }

    private static string Svg(PlotModel plot) =>
        SvgExporter
            .ExportToString(plot, Width, Height, isDocument: false)
            .Replace("<svg ", $"<svg viewBox=\"0 0 {Width} {Height}\" ", StringComparison.Ordinal)
            .TrimStart('\uFEFF');

    private sealed record Mark(double EbN0Db, double Bler, (double Low, double High) Interval);
}
