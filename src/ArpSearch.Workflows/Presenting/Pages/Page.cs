using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Fluid;

namespace ArpSearch.Workflows.Presenting;

/// <summary>A plot.</summary>
/// <param name="Name">Its file name, without the ending.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Svg">The drawing.</param>
internal sealed record Figure(string Name, string Caption, string Svg);

/// <summary>
/// A part of a page: the main tables, the figures, further tables, and the commands that give the result again.
/// </summary>
internal sealed record Section(
    string Anchor,
    string Title,
    IReadOnlyList<Grid> Tables,
    IReadOnlyList<Figure> Figures,
    IReadOnlyList<Grid> Details,
    IReadOnlyList<string> Commands
)
{
    /// <summary>What a reader must know before the figures.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>
/// One HTML file that needs nothing else. All text is encoded; only the SVG that this program drew is not.
/// </summary>
internal sealed partial record Page(string Title, string Version, IReadOnlyList<Section> Sections)
{
    public IEnumerable<Figure> Figures() => Sections.SelectMany(section => section.Figures);

    public string ToHtml()
    {
        using var source = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("Report.liquid")!);
        var options = new TemplateOptions { MemberAccessStrategy = new UnsafeMemberAccessStrategy() };

        Page page = this with { Sections = [.. Sections.Select(WithOwnClipPaths)] };
        IFluidTemplate template = new FluidParser().Parse(source.ReadToEnd());
        return template.Render(new TemplateContext(page, options), HtmlEncoder.Create(UnicodeRanges.All));
    }

    /// <summary>Each drawing numbers its clip paths from 1, and in one page the numbers must differ.</summary>
    private static Section WithOwnClipPaths(Section section)
    {
        static string Renamed(Figure figure) => ClipPath().Replace(figure.Svg, $"$1{figure.Name}-$2");
        return section with { Figures = [.. section.Figures.Select(figure => figure with { Svg = Renamed(figure) })] };
    }

    [GeneratedRegex("""(id="|url\(#)(clipPath[0-9]+)""")]
    private static partial Regex ClipPath();
}
