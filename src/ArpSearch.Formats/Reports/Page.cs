using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Fluid;

namespace ArpSearch.Formats.Reports;

/// <summary>Rows of text under headings.</summary>
internal sealed record Grid(string Caption, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>For each row, the section that its first cell leads to.</summary>
    public IReadOnlyList<string> Links { get; init; } = [];

    /// <summary>Columns that are empty in every row are left out.</summary>
    public static Grid Of<T>(
        string caption,
        IEnumerable<T> rows,
        params (string Heading, Func<T, object?> Cell)[] columns
    )
    {
        string[][] cells =
        [
            .. rows.Select(row =>
                columns
                    .Select(column => FormattableString.Invariant($"{column.Cell(row)}").ReplaceLineEndings(" "))
                    .ToArray()
            ),
        ];
        int[] shown =
        [
            .. Enumerable.Range(0, columns.Length).Where(column => cells.Any(row => row[column].Length > 0)),
        ];
        return new Grid(
            caption,
            [.. shown.Select(column => columns[column].Heading)],
            [.. cells.Select(row => shown.Select(column => row[column]).ToArray())]
        );
    }
}

/// <summary>A plot.</summary>
/// <param name="Name">Its file name, without the ending.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Svg">The drawing.</param>
internal sealed record Figure(string Name, string Caption, string Svg);

/// <summary>A part of a page: the main tables, the figures, further tables, and the commands that give the result again.</summary>
internal sealed record Section(
    string Anchor,
    string Title,
    IReadOnlyList<Grid> Tables,
    IReadOnlyList<Figure> Figures,
    IReadOnlyList<Grid> Details,
    IReadOnlyList<string> Commands
);

/// <summary>One HTML file that needs nothing else. All text is encoded; only the SVG that this program drew is not.</summary>
internal sealed partial record Page(string Title, string Version, IReadOnlyList<Section> Sections)
{
    public IEnumerable<Figure> Figures() => Sections.SelectMany(section => section.Figures);

    public string ToHtml()
    {
        using var source = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("Report.liquid")!);
        var options = new TemplateOptions { MemberAccessStrategy = new UnsafeMemberAccessStrategy() };

        // Each drawing numbers its clip paths from 1, and in one page the numbers must differ.
        Page page = this with
        {
            Sections =
            [
                .. Sections.Select(section =>
                    section with
                    {
                        Figures =
                        [
                            .. section.Figures.Select(figure =>
                                figure with
                                {
                                    Svg = ClipPath().Replace(figure.Svg, $"$1{figure.Name}-$2"),
                                }
                            ),
                        ],
                    }
                ),
            ],
        };
        return new FluidParser()
            .Parse(source.ReadToEnd())
            .Render(new TemplateContext(page, options), HtmlEncoder.Create(UnicodeRanges.All));
    }

    [GeneratedRegex("""(id="|url\(#)(clipPath[0-9]+)""")]
    private static partial Regex ClipPath();
}
