using System.Text;
using OxyPlot;

namespace ArpSearch.Workflows.Presenting;

/// <summary>
/// Lays out a chart's text without knowing the font, which in an SVG is the reader's. Each piece of text gets the width
/// that it would about have in Helvetica, and is then drawn to fit that.
/// </summary>
internal abstract class ChartRenderer : ClippingRenderContext
{
    /// <summary>Stands between a base and its exponent. No name can hold it, as it is a control character.</summary>
    public const char Raise = '\u0001';

    // In units of the font's size.
    private const double Ascent = 0.92,
        LineHeight = 1.15,
        ExponentSize = 0.72,
        ExponentRise = 0.38;

    public static double Width(string text, double size) => size * text.EnumerateRunes().Sum(Width);

    public sealed override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight)
    {
        (string main, string exponent) = Split(text);
        return new OxySize(Width(main, fontSize) + Width(exponent, ExponentSize * fontSize), LineHeight * fontSize);
    }

    public sealed override void DrawText(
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
        (string main, string exponent) = Split(text);
        OxySize size = MeasureText(text, fontFamily, fontSize, fontWeight);

        // The alignments count −1, 0 and 1.
        double left = -size.Width * ((int)horizontalAlignment + 1) / 2;
        double baseline = (Ascent * fontSize) - (size.Height * ((int)verticalAlignment + 1) / 2);
        (double sine, double cosine) = double.SinCosPi(rotation / 180);
        ScreenPoint At(double x, double y) => new(p.X + (x * cosine) - (y * sine), p.Y + (x * sine) + (y * cosine));
        if (exponent.Length > 0)
        {
            // Both grow away from where they meet, so they stay apart even in a viewer that does not fit text.
            double joint = left + Width(main, fontSize);
            double raised = baseline - (ExponentRise * fontSize);
            Draw(new Label(main, fontSize, At(joint, baseline), HorizontalAlignment.Right, rotation));
            Draw(new Label(exponent, ExponentSize * fontSize, At(joint, raised), HorizontalAlignment.Left, rotation));
        }
        else if (main.Length > 0)
        {
            Draw(new Label(main, fontSize, At(0, baseline), horizontalAlignment, rotation));
        }
    }

    /// <summary>Draws it in black, and no wider than its width.</summary>
    protected abstract void Draw(Label label);

    private static (string Main, string Exponent) Split(string? text) =>
        text?.Split(Raise) is [string main, string exponent] ? (main, exponent) : (text ?? "", "");

    private static double Width(Rune letter) =>
        letter.Value switch
        {
            'i' or 'j' or 'l' or '\'' or '|' => 0.22,
            ' ' or '.' or ',' or ':' or ';' or '!' or '/' or '\\' or '[' or ']' or 'f' or 't' or 'I' => 0.28,
            '(' or ')' or '{' or '}' or '-' or 'r' => 0.33,
            'c' or 'k' or 's' or 'v' or 'x' or 'y' or 'z' => 0.5,
            'm' or 'w' or 'M' or 'W' or '%' or '@' => 0.85,
            >= 0x2E80 => 1, // The scripts of East Asia, and emoji.
            _ => Rune.IsUpper(letter) ? 0.7 : 0.56,
        };

    /// <summary>Text in one size, from a point on its baseline, turned by an angle in degrees.</summary>
    protected sealed record Label(string Text, double Size, ScreenPoint Anchor, HorizontalAlignment Side, double Turn)
    {
        public double Width => ChartRenderer.Width(Text, Size);
    }
}
