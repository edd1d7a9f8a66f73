using ArpSearch.Distance;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Workflows.Presenting;

/// <summary>The plots. Codes differ in marker as well as colour, and kinds of figure in their line.</summary>
internal static class Plots
{
    private const int MostScatterPoints = 4096;
    private const int FormulaSteps = 80;

    /// <summary>Counts have filled markers on a solid line, and estimates open ones on a dashed line.</summary>
    /// <param name="link">Their link in words, which ends the legend so that it stays with the picture.</param>
    /// <param name="curves">The codes.</param>
    /// <param name="formulas">Limits and bounds.</param>
    /// <param name="lowest">Where the axis ends; by default below all points.</param>
    public static Chart Bler(
        string link,
        IReadOnlyList<Curve> curves,
        IReadOnlyList<Formula> formulas,
        double? lowest = null
    )
    {
        ChartPoint[] all = [.. curves.SelectMany(curve => Counted(curve).Concat(Estimated(curve)))];
        all = Array.FindAll(all, point => !(point.Y < lowest / 10));
        double left = all.Select(point => point.X).DefaultIfEmpty(0).Min();
        double right = all.Select(point => point.X).DefaultIfEmpty(1).Max();
        (left, right) = (left - 0.1 - (0.05 * (right - left)), right + 0.1);

        // The floor is often far below anything simulated; the axis goes down to meet it, within reason.
        IEnumerable<double> floors = formulas
            .Where(formula => formula.IsFloor)
            .Select(formula => formula.Bler(double.Lerp(left, right, 0.7)));
        double least = all.Select(point => point.Interval!.Value.Low)
            .Concat(floors.Where(bler => bler > 1e-9))
            .Where(bler => bler > 0)
            .DefaultIfEmpty(0.1)
            .Min();
        double bottom = lowest ?? Math.Pow(10, Math.Floor(Math.Log10(least)));

        List<Trace> traces = [.. curves.SelectMany(Traces)];
        if (curves.Any(curve => Counted(curve).Length > 0 && curve.Estimates.Count > 0))
            traces.Add(new Trace(Chart.Styles, Stroke.Dashed, Marker.Open, []) { Name = "estimated, not counted" });
        foreach (IGrouping<string, Formula> kind in formulas.GroupBy(formula => formula.Name))
        {
            Stroke stroke = kind.First().IsFloor ? Stroke.Dotted : Stroke.DashDotted;
            traces.AddRange(
                kind.Select(formula => new Trace(
                    formula.Curve ?? Chart.Styles,
                    stroke,
                    Marker.None,
                    Sampled(formula, left, right)
                ))
            );
            traces.Add(new Trace(Chart.Styles, stroke, Marker.None, []) { Name = kind.Key });
        }

        traces.Add(new Trace(Chart.Styles, Stroke.None, Marker.None, []) { Name = link });
        var snr = new ChartAxis("Eb/N0 (dB)", left, right) { Latex = "$E_b/N_0$ (dB)" };
        var chart = new Chart(snr, new ChartAxis("block error rate", bottom, 1) { IsLogarithmic = true }, traces);
        return chart with { HasLegendBelow = IsCornerTaken(chart) };
    }

    /// <summary>A filled marker is an exact count, an open one a lower bound.</summary>
    public static Chart Spectrum(IReadOnlyList<(string? Name, IReadOnlyList<SpectrumLine> Lines)> spectra)
    {
        SpectrumLine[] all = [.. spectra.SelectMany(spectrum => spectrum.Lines)];
        List<Trace> traces = [];
        foreach ((int index, (string? name, IReadOnlyList<SpectrumLine> lines)) in spectra.Index())
        {
            double aside = 0.5 * (index - ((spectra.Count - 1) / 2.0)) / spectra.Count;
            ChartPoint[] Points(bool exact) =>
                [
                    .. lines
                        .Where(line => line.IsExact == exact)
                        .Select(line => new ChartPoint(line.Weight + aside, line.Count)),
                ];
            traces.Add(new Trace(index, Stroke.Stems, Marker.Filled, Points(true)) { Name = name });
            traces.Add(new Trace(index, Stroke.Stems, Marker.Open, Points(false)));
        }

        if (spectra[0].Name is not null && all.Any(line => !line.IsExact))
            traces.Add(new Trace(Chart.Styles, Stroke.Stems, Marker.Open, []) { Name = "at least this many" });
        var weights = new ChartAxis(
            "codeword weight",
            all.Min(line => line.Weight) - 1.5,
            all.Max(line => line.Weight) + 1.5
        )
        {
            IsWhole = true,
        };
        double top = Math.Pow(10, Math.Ceiling(Math.Log10(1.5 * all.Max(line => line.Count))));
        return new Chart(weights, new ChartAxis("codewords", 0.5, top) { IsLogarithmic = true }, traces)
        {
            HasLegendBelow = true,
        };
    }

    /// <summary>Of a long interleaver only a corner is drawn, since more points merge into grey.</summary>
    public static Chart Scatter(Interleaver interleaver, string? name = null)
    {
        int side = Math.Min(interleaver.Length, (int)Math.Sqrt((double)MostScatterPoints * interleaver.Length));
        ChartPoint[] points =
        [
            .. Enumerable
                .Range(0, side)
                .Where(i => interleaver[i] < side)
                .Select(i => new ChartPoint(i, interleaver[i])),
        ];
        return new Chart(
            new ChartAxis("interleaved position i", -1, side) { Latex = "interleaved position $i$" },
            new ChartAxis("natural position π(i)", -1, side) { Latex = @"natural position $\pi(i)$" },
            [new Trace(0, Stroke.None, side < 200 ? Marker.Filled : Marker.Dot, points) { Name = name }]
        )
        {
            HasLegendBelow = true,
        };
    }

    /// <summary>The best distance so far, from designs in the order found.</summary>
    public static Chart Progress(IReadOnlyList<(double Seconds, int Distance)> found, double endSeconds)
    {
        int best = 0;
        ChartPoint[] records =
        [
            .. found
                .Where(design => design.Distance > best && (best = design.Distance) > 0)
                .Select(design => new ChartPoint(design.Seconds, design.Distance)),
        ];
        double end = Math.Max(endSeconds, found[^1].Seconds);
        return new Chart(
            new ChartAxis("search time (s)", 0, (1.02 * end) + 0.01),
            new ChartAxis("best distance found", found[0].Distance - 1.5, best + 1.5) { IsWhole = true },
            [
                new Trace(0, Stroke.Steps, Marker.None, [.. records, new(end, best)]),
                new Trace(0, Stroke.None, Marker.Filled, records),
            ]
        );
    }

    /// <summary>
    /// Whether a legend in the corner under the waterfalls would hide something, at one column's width.
    /// </summary>
    private static bool IsCornerTaken(Chart chart)
    {
        string[] names = [.. chart.Traces.Select(trace => trace.Name).OfType<string>()];
        double width = 0.16 + (0.018 * names.Select(name => name.Length).DefaultIfEmpty().Max());
        double right = double.Lerp(chart.X.From, chart.X.To, width);
        double top = Math.Pow(chart.Y.From, 1 - 0.06 - (0.075 * names.Length));
        return width > 0.9
            || chart
                .Traces.SelectMany(trace => trace.Points)
                .Any(point => point.X < right && point.Y < top && point.Y > chart.Y.From);
    }

    private static IEnumerable<Trace> Traces(Curve curve, int index)
    {
        int style = index % Chart.Styles;
        ChartPoint[] counted = Counted(curve);
        ChartPoint[] estimated = Estimated(curve);
        if (counted.Length > 0)
            yield return new Trace(style, Stroke.Solid, Marker.Filled, counted) { Name = curve.Name };
        if (estimated.Length == 0)
            yield break;
        yield return new Trace(style, Stroke.Dashed, Marker.Open, estimated)
        {
            Name = counted.Length > 0 ? null : $"{curve.Name}, estimated",
        };
        if (
            counted.Length > 0
            && counted[^1].X < estimated[0].X
            && BlerCurve.AreNeighbours(counted[^1].Y, estimated[0].Y)
        )
        {
            yield return new Trace(
                style,
                Stroke.Dashed,
                Marker.None,
                [new(counted[^1].X, counted[^1].Y), new(estimated[0].X, estimated[0].Y)]
            );
        }
    }

    private static ChartPoint[] Sampled(Formula formula, double left, double right) =>
        [
            .. Enumerable
                .Range(0, FormulaSteps + 1)
                .Select(step => double.Lerp(left, right, (double)step / FormulaSteps))
                .Select(x => new ChartPoint(x, Math.Max(1e-30, formula.Bler(x)))),
        ];

    private static ChartPoint[] Counted(Curve curve) =>
        Joined(curve.Points.Where(point => point.Errors > 0 && point.Bler < 0.98));

    private static ChartPoint[] Estimated(Curve curve) => Joined(curve.Estimates);

    /// <summary>A line between points that lie far apart would be read as a result, so there is none.</summary>
    private static ChartPoint[] Joined(IEnumerable<ErrorRate> points)
    {
        ErrorRate[] sorted = [.. points.OrderBy(point => point.EbN0Db)];
        return
        [
            .. sorted.Select(
                (point, i) =>
                    new ChartPoint(point.EbN0Db, point.Bler, point.BlerInterval)
                    {
                        AfterGap = i > 0 && !BlerCurve.AreNeighbours(sorted[i - 1].Bler, point.Bler),
                    }
            ),
        ];
    }
}
