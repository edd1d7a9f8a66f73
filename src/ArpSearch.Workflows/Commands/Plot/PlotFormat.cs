using System.Text;
using ArpSearch.Workflows.Presenting;

namespace ArpSearch.Workflows;

/// <summary>A figure's file format.</summary>
/// <param name="Render">The file's bytes.</param>
/// <param name="Missing">The characters of a text that it cannot show.</param>
internal sealed record PlotFormat(Func<Chart, byte[]> Render, Func<string, string> Missing)
{
    public static PlotFormat Of(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".pdf" => new(SkiaChart.Pdf, SkiaChart.Missing),
            ".png" => new(SkiaChart.Png, SkiaChart.Missing),
            ".svg" => new(chart => Encoding.UTF8.GetBytes(OxyChart.Svg(chart, OxyChart.ColumnWidth)), _ => ""),
            ".tex" or ".pgf" or ".tikz" => new(
                chart => Encoding.UTF8.GetBytes(PgfChart.Source(chart)),
                LatexText.Unknown
            ),
            _ => throw new InvalidInputException(
                $"'{path}' has no extension of a figure: end it in .pdf, .png, .svg or .tex."
            ),
        };
}
