using SkiaSharp;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Charts as PDF and PNG, one column wide. The font is the library's own, so the machine needs none.</summary>
internal static class SkiaChart
{
    private const float ColumnInches = 3.5f;
    private const int DotsInAnInch = 600;
    private const int PointsInAnInch = 72;

    /// <summary>The characters of a text that the font cannot draw.</summary>
    /// <exception cref="InvalidInputException">The drawing library does not load on this system.</exception>
    public static string Missing(string text)
    {
        using SKTypeface typeface = Typeface();
        using var font = new SKFont(typeface);
        return string.Concat(text.EnumerateRunes().Where(letter => font.GetGlyph(letter.Value) == 0).Distinct());
    }

    public static byte[] Pdf(Chart chart)
    {
        const float Scale = ColumnInches * PointsInAnInch / OxyChart.ColumnWidth;
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes))
        {
            Draw(
                chart,
                document.BeginPage(Scale * OxyChart.ColumnWidth, Scale * OxyChart.Height(chart, OxyChart.ColumnWidth)),
                Scale
            );
            document.Close();
        }

        return bytes.ToArray();
    }

    public static byte[] Png(Chart chart)
    {
        const float Scale = ColumnInches * DotsInAnInch / OxyChart.ColumnWidth;
        var size = new SKImageInfo(
            (int)(Scale * OxyChart.ColumnWidth),
            (int)(Scale * OxyChart.Height(chart, OxyChart.ColumnWidth))
        );
        using var surface = SKSurface.Create(size);
        surface.Canvas.Clear(SKColors.White);
        Draw(chart, surface.Canvas, Scale);
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    private static void Draw(Chart chart, SKCanvas canvas, float scale)
    {
        using SKTypeface typeface = Typeface();
        canvas.Scale(scale);
        OxyChart.Draw(chart, OxyChart.ColumnWidth, new SkiaRenderer(canvas, typeface));
    }

    private static SKTypeface Typeface()
    {
        try
        {
            using Stream font = typeof(SkiaChart).Assembly.GetManifestResourceStream("Font.ttf")!;
            using var data = SKData.Create(font);
            return SKTypeface.FromData(data);
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException)
        {
            throw new InvalidInputException(
                "The library that draws PDF and PNG does not load on this system. Write .svg or .tex instead."
            );
        }
    }
}
