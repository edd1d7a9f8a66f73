using System.Globalization;
using OxyPlot;
using OxyPlot.Series;

namespace ArpSearch.Workflows.Presenting;

/// <summary>A legend that shows every name whole, on as many lines as it takes. OxyPlot's own cuts long ones.</summary>
internal sealed class ChartLegend
{
    private const int FontSize = 12,
        LineHeight = 15,
        SymbolWidth = 26,
        Padding = 5,
        TextIndent = SymbolWidth + (2 * Padding);

    /// <summary>The most that the axes take of a chart's width.</summary>
    private const int AxesWidth = 90;

    private readonly Dictionary<Trace, string[]> entries = new(ReferenceEqualityComparer.Instance);
    private readonly OxySize size;

    public ChartLegend(Chart chart, int chartWidth)
    {
        double room = chartWidth - TextIndent - (2 * Padding);
        foreach (Trace trace in chart.Traces.Where(trace => trace.Name is not null))
            entries[trace] = [.. Wrap(trace.Name!, room)];
        string[] lines = [.. entries.Values.SelectMany(entry => entry)];
        double widest = lines.Select(line => ChartRenderer.Width(line, FontSize)).DefaultIfEmpty().Max();
        size = new OxySize(TextIndent + widest + Padding, (lines.Length * LineHeight) + (2 * Padding));
        bool fitsInside =
            lines.Length == entries.Count && size.Width < chartWidth - AxesWidth && size.Height < chartWidth / 3.0;
        IsBelow = lines.Length > 0 && (chart.HasLegendBelow || !fitsInside);
    }

    /// <summary>Otherwise it stands in the plot's lower left corner.</summary>
    public bool IsBelow { get; }

    /// <summary>What it adds to the chart's height.</summary>
    public int HeightBelow => IsBelow ? (int)size.Height : 0;

    /// <summary>Comes after the plot, whose series draw their own symbols.</summary>
    public void Draw(IRenderContext canvas, PlotModel plot)
    {
        if (entries.Count == 0)
            return;
        OxyRect area = plot.PlotArea;
        (double left, double top) = IsBelow
            ? (Math.Min(area.Left - Padding, plot.Width - size.Width), plot.Height)
            : (area.Left + Padding, area.Bottom - Padding - size.Height);
        var box = new OxyRect(new ScreenPoint(left, top), size);
        canvas.FillRectangle(box, OxyColor.FromAColor(200, OxyColors.White), EdgeRenderingMode.Automatic);
        top += Padding;
        foreach (Series series in plot.Series)
        {
            if (series.Tag is not Trace trace || !entries.TryGetValue(trace, out string[]? lines))
                continue;
            series.RenderLegend(canvas, new OxyRect(left + Padding, top, SymbolWidth, LineHeight));
            foreach (string line in lines)
            {
                canvas.DrawText(new ScreenPoint(left + TextIndent, top), line, OxyColors.Black, fontSize: FontSize);
                top += LineHeight;
            }
        }
    }

    /// <summary>Breaks at spaces, and within a word only if that is longer than a line.</summary>
    private static IEnumerable<string> Wrap(string name, double room)
    {
        string line = "";
        TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(name);
        while (letters.MoveNext())
        {
            string letter = letters.GetTextElement();
            while (line.Length > 0 && letter != " " && ChartRenderer.Width(line + letter, FontSize) > room)
            {
                int end = line.LastIndexOf(' ') is int space and > 0 ? space : line.Length;
                yield return line[..end];
                line = line[end..].TrimStart();
            }

            if (letter != " " || line is [.., not ' '])
                line += letter;
        }

        yield return line.TrimEnd();
    }
}
