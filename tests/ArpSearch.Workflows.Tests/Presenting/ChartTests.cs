using System.Globalization;
using System.Xml.Linq;
using ArpSearch.Workflows.Presenting;
using SkiaSharp;

namespace ArpSearch.Workflows.Tests;

/// <summary>The layout as it is written. .ci/check-report and .ci/check-figures see what viewers make of it.</summary>
public class ChartTests
{
    private const string Blue = "#0072B2";

    [Theory]
    [InlineData("LTE", 1)]
    [InlineData("d5bdf269efaf (64-QAM, Rayleigh, Max-Log-MAP with scaling 0.75, up to 8 iterations) ", 3)]
    [InlineData("W", 150)]
    [InlineData("码😀", 60)]
    [InlineData("a_{1} ^{2} <b> ", 20)]
    public void EveryTextIsWholeWithinTheDrawingAndClearOfTheOthers(string part, int repeats)
    {
        string name = string.Concat(Enumerable.Repeat(part, repeats));
        Trace[] traces =
        [
            .. Enumerable.Range(0, 8).Select(style => Line(style, Stroke.Solid, gap: false) with { Name = name }),
        ];
        var svg = XElement.Parse(OxyChart.Svg(Plot(traces), OxyChart.ColumnWidth));
        XElement[] texts = [.. svg.Descendants(svg.Name.Namespace + "text")];
        string legend = string.Concat(
            texts.Where(text => (double)text.Attribute("font-size") == 12).Select(text => text.Value)
        );
        Assert.Equal(string.Concat(Enumerable.Repeat(name, 8)).Replace(" ", ""), legend.Replace(" ", ""));
        Assert.Contains(texts, text => text.Value.StartsWith('−'));

        var page = SKRect.Create((float)svg.Attribute("width"), (float)svg.Attribute("height"));
        SKRect[] boxes = [.. texts.Select(Box)];
        Assert.All(boxes, box => Assert.True(page.Contains(box), $"{box} leaves {page}"));
        Assert.All(boxes, box => Assert.Single(boxes, box.IntersectsWith));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void NoLineLeadsToAPointAfterAGap(bool gap, bool steps)
    {
        Chart chart = Plot(Line(0, steps ? Stroke.Steps : Stroke.Solid, gap));
        XElement[] shapes =
        [
            .. XElement
                .Parse(OxyChart.Svg(chart))
                .Descendants()
                .Where(shape => (string)shape.Attribute("stroke") == Blue),
        ];
        Assert.Equal(!gap, shapes.Any(CrossesTheMiddle));
        Assert.Equal(4, shapes.Count(shape => shape.Name.LocalName == "ellipse"));

        Assert.Contains(gap ? "(2,0.01)\n\n  (8," : "(2,0.01)\n  (8,", PgfChart.Source(chart));

        using var png = SKBitmap.Decode(SkiaChart.Png(chart));
        var middle = Enumerable.Range(0, png.Height).Select(y => png.GetPixel(png.Width / 2, y));
        Assert.Equal(!gap, middle.Contains(SKColor.Parse(Blue)));
    }

    private static bool CrossesTheMiddle(XElement shape) =>
        ((string)shape.Attribute("points"))
            ?.Split(' ')
            .Select(point => double.Parse(point.Split(',')[0], CultureInfo.InvariantCulture) < OxyChart.PageWidth / 2)
            .Distinct()
            .Count() == 2;

    private static Chart Plot(params Trace[] traces) =>
        new(new("Eb/N0 (dB)", 0, 10), new("block error rate", 1e-12, 1) { IsLogarithmic = true }, traces);

    private static Trace Line(int style, Stroke stroke, bool gap) =>
        new(style, stroke, Marker.Filled, [new(1, 0.1), new(2, 0.01), new(8, 1e-8) { AfterGap = gap }, new(9, 1e-9)]);

    /// <summary>From the ascenders to the descenders, less what rounding may add.</summary>
    private static SKRect Box(XElement text)
    {
        float Number(string name) => (float)text.Attribute(name);
        (float x, float y, float width, float size) = (
            Number("x"),
            Number("y"),
            Number("textLength"),
            Number("font-size")
        );
        float left = x - (width * Array.IndexOf(["start", "middle", "end"], (string)text.Attribute("text-anchor")) / 2);
        var box = new SKRect(left + 0.02f, y - (0.8f * size), left + width - 0.02f, y + (0.2f * size));
        return text.Attribute("transform") is null ? box : SKMatrix.CreateRotationDegrees(-90, x, y).MapRect(box);
    }
}
