using System.Xml.Linq;
using OxyPlot;
using static System.FormattableString;

namespace ArpSearch.Workflows.Presenting;

/// <summary>OxyPlot's drawing calls as SVG. The library's own writer cannot tell a viewer how wide a text is to be.</summary>
internal sealed class SvgRenderer : ChartRenderer
{
    private readonly XElement root;
    private XElement group;
    private int clips;

    public SvgRenderer(int width, int height) => group = root = Svg.Document(width, height);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add(Svg.Element("polyline", Points(points)), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add(Svg.Element("polygon", Points(points)), fill, stroke, thickness, dashArray);

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        (double x, double y) = (rect.Center.X, rect.Center.Y);
        XElement ellipse = Svg.Element(
            "ellipse",
            ("cx", x),
            ("cy", y),
            ("rx", rect.Width / 2),
            ("ry", rect.Height / 2)
        );
        Add(ellipse, fill, stroke, thickness, null);
    }

    public override string ToString() => root.ToString();

    protected override void Draw(Label label)
    {
        (double x, double y) = (label.Anchor.X, label.Anchor.Y);
        XElement text = Svg.Text(label.Text, label.Size, x, y, label.Side);
        if (label.Turn != 0)
            text.SetAttributeValue("transform", Invariant($"rotate({label.Turn} {x:0.##} {y:0.##})"));
        group.Add(text);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        OxyRect area = clippingRectangle;
        XElement path = Svg.Element("clipPath", ("id", $"clipPath{++clips}"));
        path.Add(
            Svg.Element("rect", ("x", area.Left), ("y", area.Top), ("width", area.Width), ("height", area.Height))
        );
        group = Svg.Element("g", ("clip-path", $"url(#clipPath{clips})"));
        root.Add(path, group);
    }

    protected override void ResetClip() => group = root;

    private static (string, object) Points(IList<ScreenPoint> points) =>
        ("points", string.Join(' ', points.Select(point => Invariant($"{point.X:0.##},{point.Y:0.##}"))));

    private static string Colour(OxyColor colour) =>
        colour.IsVisible() ? $"#{colour.R:X2}{colour.G:X2}{colour.B:X2}" : "none";

    private void Add(XElement shape, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        shape.SetAttributeValue("fill", Colour(fill));
        if (fill.IsVisible() && fill.A < byte.MaxValue)
            shape.SetAttributeValue("fill-opacity", Math.Round(fill.A / 255.0, 2));
        shape.SetAttributeValue("stroke", Colour(stroke));
        shape.SetAttributeValue("stroke-width", thickness);
        IEnumerable<string>? lengths = dashes?.Select(dash => Invariant($"{dash * thickness:0.##}"));
        shape.SetAttributeValue("stroke-dasharray", lengths is null ? null : string.Join(' ', lengths));
        group.Add(shape);
    }
}
