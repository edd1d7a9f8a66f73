using System.Xml.Linq;
using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Workflows.Reports;

/// <summary>
/// One period of the masks, encoder 1 above and encoder 2 below, with a line for each layer to the class that it reads.
/// </summary>
internal static class ProtographFigure
{
    private const string Ink = "#0072B2",
        Punctured = "#D55E00";
    private const double Left = 86,
        Gap = 120;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Draw(ArpInterleaver interleaver, PuncturingPattern masks)
    {
        int period = Arithmetic.Lcm(interleaver.Q, masks.Map(mask => mask.Reduced).Period),
            parities = masks.Parity.Count;
        double pitch = (OxyChart.PageWidth - Left - 12) / period,
            size = Math.Min(20, 0.8 * pitch),
            row = Math.Max(size + 5, 19);
        double upper = 36 + (parities * row),
            lower = upper + Gap + size,
            height = lower + ((parities + 1) * row) + 26;
        double X(int place) => Left + ((place + 0.5) * pitch);

        IEnumerable<XElement> Row(string name, double y, string colour, Func<int, bool> sent) =>
            [
                Text(name, Left - 8, y + (size / 2) + 5, "end"),
                .. Enumerable
                    .Range(0, period)
                    .Select(place =>
                        Element(
                            "rect",
                            ("x", X(place) - (size / 2)),
                            ("y", y),
                            ("width", size),
                            ("height", size),
                            ("fill", sent(place) ? colour : "white"),
                            ("stroke", colour)
                        )
                    ),
            ];

        IEnumerable<int> numbered = Enumerable.Range(0, period).Where(place => place % (((period - 1) / 16) + 1) == 0);
        XElement figure = Element(
            "svg",
            ("viewBox", FormattableString.Invariant($"0 0 {OxyChart.PageWidth} {height:0}")),
            ("width", OxyChart.PageWidth),
            ("height", Math.Round(height)),
            ("font-family", "Helvetica, Arial, sans-serif"),
            ("font-size", 13)
        );
        figure.Add(
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
            numbered.SelectMany(place =>
                (XElement[])
                    [Text($"{place}", X(place), 26, "middle"), Text($"{place}", X(place), height - 12, "middle")]
            ),
            Enumerable
                .Range(0, period)
                .Select(layer =>
                    Element(
                        "line",
                        ("x1", X(interleaver[layer] % period)),
                        ("y1", upper + size),
                        ("x2", X(layer)),
                        ("y2", lower),
                        ("stroke", masks.Systematic[interleaver[layer]] ? Ink : Punctured)
                    )
                ),
            Enumerable
                .Range(0, parities)
                .SelectMany(j =>
                    Row("parity 1", upper - ((j + 1) * row), "#555", place => masks.Parity[j][place])
                        .Concat(Row("parity 2", lower + ((j + 1) * row), "#555", place => masks.SecondParity[j][place]))
                ),
            Row("data", upper, Ink, place => masks.Systematic[place]),
            Row("interleaved", lower, Ink, place => masks.Systematic[interleaver[place]])
        );
        return figure.ToString();
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(
            Svg + name,
            attributes.Select(attribute => new XAttribute(
                attribute.Name,
                attribute.Value is double number ? Math.Round(number, 2) : attribute.Value
            ))
        );

    private static XElement Text(string text, double x, double y, string anchor)
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Value = text;
        return element;
    }
}
