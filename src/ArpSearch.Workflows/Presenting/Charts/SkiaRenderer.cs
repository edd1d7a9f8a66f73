using OxyPlot;
using SkiaSharp;

namespace ArpSearch.Workflows.Presenting;

/// <summary>
/// OxyPlot's drawing calls on a Skia canvas. The library's own adapter can only take fonts from the system.
/// </summary>
internal sealed class SkiaRenderer(SKCanvas canvas, SKTypeface typeface) : ChartRenderer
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

    protected override void Draw(Label label)
    {
        using SKFont font = Font(label.Size);
        using SKPaint paint = Paint(OxyColors.Black);
        font.ScaleX = Math.Min(1, (float)label.Width / font.MeasureText(label.Text));
        SKTextAlign side = label.Side switch
        {
            HorizontalAlignment.Left => SKTextAlign.Left,
            HorizontalAlignment.Right => SKTextAlign.Right,
            _ => SKTextAlign.Center,
        };
        canvas.Save();
        canvas.Translate((float)label.Anchor.X, (float)label.Anchor.Y);
        canvas.RotateDegrees((float)label.Turn);
        canvas.DrawText(label.Text, 0, 0, side, font, paint);
        canvas.Restore();
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(Rectangle(clippingRectangle));
    }

    protected override void ResetClip() => canvas.Restore();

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
