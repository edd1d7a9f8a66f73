using System.Xml.Linq;
using OxyPlot;

namespace ArpSearch.Workflows.Presenting;

/// <summary>The elements that all drawings in SVG are made of.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    /// <summary>An empty white drawing that stands alone. It needs no font here, and names the reader's.</summary>
    public static XElement Document(int width, int height)
    {
        XElement document = Element(
            "svg",
            ("viewBox", $"0 0 {width} {height}"),
            ("width", width),
            ("height", height),
            ("font-family", "Helvetica, Arial, Liberation Sans, sans-serif"),
            ("stroke-linejoin", "round")
        );
        document.Add(Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")));
        return document;
    }

    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(
            Namespace + name,
            attributes.Select(attribute => new XAttribute(
                attribute.Name,
                attribute.Value is double number ? Math.Round(number, 2) : attribute.Value
            ))
        );

    /// <summary>Text that has the same width in every font.</summary>
    public static XElement Text(string text, double size, double x, double y, HorizontalAlignment side)
    {
        string anchor = side switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Right => "end",
            _ => "middle",
        };
        XElement element = Element(
            "text",
            ("x", x),
            ("y", y),
            ("text-anchor", anchor),
            ("font-size", size),
            ("textLength", ChartRenderer.Width(text, size)),
            ("lengthAdjust", "spacingAndGlyphs")
        );
        element.Value = text;
        return element;
    }
}
