using System.Xml.Linq;
using ArpSearch.Codes;
using ArpSearch.Interleavers;
using OxyPlot;

namespace ArpSearch.Workflows.Presenting;

/// <summary>
/// One period of the masks, encoder 1 above and encoder 2 below, with a line for each layer to the class that it reads.
/// </summary>
internal static class ProtographFigure
{
    private const string Ink = "#0072B2",
        Punctured = "#D55E00";
    private const double Left = 86,
        Gap = 120;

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
                Text(name, Left - 8, y + (size / 2) + 5, HorizontalAlignment.Right),
                .. Enumerable
                    .Range(0, period)
                    .Select(place =>
                        Svg.Element(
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
        XElement figure = Svg.Document(OxyChart.PageWidth, (int)Math.Round(height));
        figure.Add(
            numbered.SelectMany(place =>
                (XElement[])[Text($"{place}", X(place), 26), Text($"{place}", X(place), height - 12)]
            ),
            Enumerable
                .Range(0, period)
                .Select(layer =>
                    Svg.Element(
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

    private static XElement Text(
        string text,
        double x,
        double y,
        HorizontalAlignment side = HorizontalAlignment.Center
    ) => Svg.Text(text, 13, x, y, side);
}
