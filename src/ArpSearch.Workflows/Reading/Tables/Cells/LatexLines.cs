using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>The rows of LaTeX tables, as plain text. What stands between them is a line with one cell.</summary>
internal static partial class LatexLines
{
    private const int MostSpanned = 64;

    // A group in braces, which may hold others.
    private const string Braces = @"\{(?>[^{}]|\{(?>[^{}]|\{[^{}]{0,99}\}){0,99}\}){0,999}\}";

    public static bool IsLatex(string text) => Table().IsMatch(text);

    public static IEnumerable<Line> Split(string text)
    {
        foreach ((int index, string line) in text.Split('\n').Index().Where(line => Comment().IsMatch(line.Item)))
            yield return new Line(index + 1, [Comment().Match(line).Value]) { IsComment = true };

        // A \multirow repeats in the rows below it, and a \multicolumn leaves empty cells.
        Dictionary<int, (string Text, int RowsLeft)> above = [];
        int number = 1;
        foreach (Match row in Row().Matches(Comment().Replace(text, "")))
        {
            List<string> cells = [];
            string[] sources = CellEnd().Split(row.Groups["cells"].Value);
            foreach (string source in sources)
            {
                (string upper, int rowsLeft) = above.GetValueOrDefault(cells.Count);
                bool repeats = rowsLeft > 0 && Plain(source).Length == 0;
                above[cells.Count] = repeats ? (upper, rowsLeft - 1) : (Plain(source), Spanned(source, "row") - 1);
                cells.AddRange([above[cells.Count].Text, .. Enumerable.Repeat("", Spanned(source, "column") - 1)]);
            }

            yield return new Line(number + sources[0].Count('\n'), cells) { IsProse = sources.Length == 1 };
            number += row.ValueSpan.Count('\n');
        }
    }

    private static int Spanned(string cell, string kind) =>
        Span().Matches(cell).FirstOrDefault(match => match.Groups[1].Value == kind) is Match span
            ? Math.Clamp(ValueText.Integer(span.Groups[2].Value), 1, MostSpanned)
            : 1;

    private static string Plain(string cell)
    {
        string text = Fraction().Replace(Layout().Replace(Span().Replace(cell, ""), ""), "$1/$2");
        return ValueText.Plain(Markup().Replace(text, markup => Meaning(markup.Value)));
    }

    /// <summary>An unknown symbol keeps its name, so that a number with one is refused and not misread.</summary>
    private static string Meaning(string markup) =>
        markup switch
        {
            @"\ge" or @"\geq" or @"\geqslant" => "≥",
            @"\le" or @"\leq" or @"\leqslant" => "≤",
            @"\textgreater" => ">",
            @"\textless" => "<",
            @"\textbar" => "|",
            @"\prime" => "'",
            "--" => "-",
            "$" or "{" or "}" => "",
            ['\\', '&' or '%' or '$' or '#' or '_' or '{' or '}'] or ['\\', _, _, ..] => markup[1..],
            _ => " ",
        };

    [GeneratedRegex(@"(?m)\\begin\{(?:tabular[xy*]?|longtable|array)\}|&[^&\n]*\\\\[ ]*(?:\\hline)?[ ]*$")]
    private static partial Regex Table();

    [GeneratedRegex(@"(?<!(?<!\\)\\)%.*")]
    private static partial Regex Comment();

    /// <summary>A row ends at the edge of its table, or at a \\ that is not within a cell's braces.</summary>
    [GeneratedRegex(
        @"(?s)(?<cells>(?>\{[^{}&]{0,999}\}|\\[^\\]|.)*?)(?:\\\\(?:\[[-0-9.]+[a-z]{2}\])?|\\tabularnewline|\z|"
            + $@"\\(?:begin|end)\{{(?:tabular[xy*]?|longtable|array)\}}(?> ?(?:\[\w?\]|{Braces}))*)"
    )]
    private static partial Regex Row();

    [GeneratedRegex(@"(?<!\\)&")]
    private static partial Regex CellEnd();

    [GeneratedRegex($@"\\multi(row|column)\{{([0-9]{{1,4}})\}}(?:\*|{Braces})")]
    private static partial Regex Span();

    /// <summary>Commands whose argument is no content, rules, fonts, and the thin space in a number.</summary>
    [GeneratedRegex(
        @"\\(?:cline|cmidrule|(?:row|cell|text)?color|label|cite|ref|[hv]space|begin|end|usepackage|documentclass|rule)"
            + @"\*?(?:\(\w{0,4}\)|\[[^\]]{0,99}\])?\{[^{}]{0,99}\}(?:\[\w{0,4}\])?|\\(?!\w*frac)[a-zA-Z]+(?=\{[^}])|"
            + @"\\(?:hline|\w+rule|addlinespace|end\w*(?:head|foot)|"
            + @"bf|it|rm|tt|bfseries|centering|small|q?quad|newline|left|right)\b|"
            + @"(?<=[0-9])\\,(?=[0-9]{3}\b)"
    )]
    private static partial Regex Layout();

    [GeneratedRegex(@"\\(?:[dts]|nice)?frac(?:\{(?<1>[0-9]+)\}|(?<1>[0-9]))(?:\{(?<2>[0-9]+)\}|(?<2>[0-9]))")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"\\(?:[a-zA-Z]{2,}|.)|--|[${}~]")]
    private static partial Regex Markup();
}
