using OxyPlot;
using SkiaSharp;

namespace ArpSearch.Workflows.Reports;

/// <summary>
/// OxyPlot's drawing calls on a Skia canvas. The library's own adapter can only take fonts from the system.
/// </summary>
internal sealed class SkiaRenderer(SKCanvas canvas, SKTypeface typeface) : ClippingRenderContext
{
    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        using SKPath path = Path(points, close: false);
        Outline(path, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        using SKPath path = Path(points, close: true);
        Fill(path, fill);
        Outline(path, stroke, thickness, dashArray);
    }

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        using var path = new SKPath();
        path.AddOval(Rectangle(rect));
        Fill(path, fill);
        Outline(path, stroke, thickness, null);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        using SKFont font = Font(fontSize);
        using SKPaint paint = Paint(fill);
        OxySize size = MeasureText(text, fontFamily, fontSize, fontWeight);

        // The alignments count −1, 0 and 1.
        double left = -size.Width * ((int)horizontalAlignment + 1) / 2;
        double top = -size.Height * ((int)verticalAlignment + 1) / 2;
        canvas.Save();
        canvas.Translate((float)p.X, (float)p.Y);
        canvas.RotateDegrees((float)rotation);
        canvas.DrawText(Shown(text), (float)left, (float)top - font.Metrics.Ascent, SKTextAlign.Left, font, paint);
        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight)
    {
        using SKFont font = Font(fontSize);

        // An axis measures its labels with their markup for powers.
        string shown = Shown(
            text?.Contains("^{", StringComparison.Ordinal) == true
                ? text.Replace("^{", "", StringComparison.Ordinal).TrimEnd('}')
                : text
        );
        return new OxySize(font.MeasureText(shown), font.Metrics.Descent - font.Metrics.Ascent);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(Rectangle(clippingRectangle));
    }

    protected override void ResetClip() => canvas.Restore();

    private static string Shown(string? text) => text?.Replace(OxyChart.NoMarkup, "", StringComparison.Ordinal) ?? "";

    private static SKRect Rectangle(OxyRect rect) =>
        new((float)rect.Left, (float)rect.Top, (float)rect.Right, (float)rect.Bottom);

    private static SKPaint Paint(OxyColor colour) =>
        new() { Color = new SKColor(colour.R, colour.G, colour.B, colour.A), IsAntialias = true };

    private static SKPath Path(IList<ScreenPoint> points, bool close)
    {
        var path = new SKPath();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], close);
        return path;
    }

    private SKFont Font(double size) =>
        new(typeface, (float)size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    private void Fill(SKPath path, OxyColor colour)
    {
        using SKPaint paint = Paint(colour);
        if (colour.IsVisible())
            canvas.DrawPath(path, paint);
    }

    private void Outline(SKPath path, OxyColor colour, double thickness, double[]? dashes)
    {
        if (!colour.IsVisible() || thickness <= 0)
            return;
        using SKPaint paint = Paint(colour);
        using SKPathEffect? dashing = dashes is null
            ? null
            : SKPathEffect.CreateDash([.. dashes.Select(dash => (float)(dash * thickness))], 0);
        (paint.Style, paint.StrokeWidth, paint.PathEffect) = (SKPaintStyle.Stroke, (float)thickness, dashing);
        canvas.DrawPath(path, paint);
    }
}
