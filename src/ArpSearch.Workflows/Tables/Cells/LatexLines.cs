using System.Text;
using System.Text.RegularExpressions;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>The rows of LaTeX tables, as plain text. What stands outside them is prose.</summary>
internal static partial class LatexLines
{
    private const char Begins = '\u0001';
    private const char Ends = '\u0002';
    private const int MostSpanned = 64;

    // An escaped character hides in the private use area while the markup is removed.
    private const int Hidden = 0xE000;

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["ge"] = "≥",
        ["geq"] = "≥",
        ["geqslant"] = "≥",
        ["le"] = "≤",
        ["leq"] = "≤",
        ["leqslant"] = "≤",
        ["dots"] = "…",
        ["ldots"] = "…",
        ["cdots"] = "…",
        ["vdots"] = "…",
        ["min"] = "min",
        ["prime"] = "'",
        ["approx"] = "≈",
        ["sim"] = "≈",
        ["times"] = "×",
        ["cdot"] = "×",
        ["quad"] = " ",
        ["newline"] = " ",
        ["textless"] = "<",
        ["textgreater"] = ">",
        ["textbar"] = "|",
        ["textbackslash"] = Hide('\\'),
        ["textasciitilde"] = Hide('~'),
        ["textasciicircum"] = "^",
    };

    public static bool IsLatex(string text) => Begin().IsMatch(text) || Row().IsMatch(text);

    public static IEnumerable<Line> Split(string text)
    {
        List<Line> lines = [];
        string marked = Marked(text, lines);
        lines.AddRange(FilledDown(Rows(marked, inTable: !marked.Contains(Begins, StringComparison.Ordinal))));
        return lines.OrderBy(line => line.Number);
    }

    private static string Hide(char escaped) => $"{(char)(Hidden + escaped)}";

    /// <summary>Takes the comments out, and puts one character for the beginning and the end of each table.</summary>
    private static string Marked(string text, List<Line> comments)
    {
        string hidden = Escape().Replace(text, match => match.Value == @"\\" ? match.Value : Hide(match.Value[1]));
        string[][] parts = [.. hidden.Split('\n').Select(line => line.Split('%', 2))];
        foreach ((int index, string[] part) in parts.Index().Where(entry => entry.Item.Length == 2))
            comments.Add(new Line(index + 1, [ValueText.Plain(part[1])]) { IsComment = true });
        string code = string.Join('\n', parts.Select(part => part[0]))
            .Replace(@"\tabularnewline", @"\\", StringComparison.Ordinal);
        code = Begin().Replace(code, match => Begins + new string('\n', match.ValueSpan.Count('\n')));
        return End().Replace(code, $"{Ends}");
    }

    /// <summary>A row ends at \\ and a cell at &amp;, unless they stand within braces.</summary>
    private static IEnumerable<Line> Rows(string text, bool inTable)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        (int line, int depth) = (1, 0);
        int? start = null;
        for (int at = 0; at <= text.Length; at++)
        {
            char next = at < text.Length ? text[at] : Ends;
            bool breaks = next == '\\' && at + 1 < text.Length && text[at + 1] == '\\';
            bool endsRow = next is Begins or Ends || (inTable ? breaks && depth == 0 : next == '\n');
            if (endsRow || (inTable && next == '&' && depth == 0))
            {
                cells.Add(cell.ToString());
                cell.Clear();
                start ??= line;
            }
            else
            {
                cell.Append(breaks ? ' ' : next);
                depth = Math.Max(0, depth + (next == '{' ? 1 : 0) - (next == '}' ? 1 : 0));
            }

            if (endsRow)
            {
                yield return new Line(start!.Value, cells) { IsProse = !inTable };
                (cells, start, depth) = ([], null, 0);
                inTable = next == Begins || (inTable && next != Ends);
            }

            at += breaks ? 1 : 0;
            line += next == '\n' ? 1 : 0;
        }
    }

    /// <summary>A \multirow repeats in the rows below it, and a \multicolumn leaves empty cells.</summary>
    private static IEnumerable<Line> FilledDown(IEnumerable<Line> rows)
    {
        Dictionary<int, (string Text, int Left)> spans = [];
        foreach (Line row in rows)
        {
            List<string> cells = [];
            foreach (string raw in row.Cells)
            {
                string text = Plain(raw);
                (string above, int left) = spans.GetValueOrDefault(cells.Count, ("", 0));
                bool repeats = text.Length == 0 && left > 0;
                spans[cells.Count] = repeats ? (above, left - 1) : (text, Spanned(raw, "row") - 1);
                cells.Add(repeats ? above : text);
                cells.AddRange(Enumerable.Repeat("", Spanned(raw, "column") - 1));
            }

            yield return row with
            {
                Cells = cells,
            };
        }
    }

    private static int Spanned(string cell, string kind) =>
        Span().Matches(cell).FirstOrDefault(match => match.Groups[1].Value == kind) is Match span
            ? Math.Clamp(ValueText.Integer(span.Groups[2].Value), 1, MostSpanned)
            : 1;

    private static string Plain(string cell)
    {
        string text = Layout().Replace(Span().Replace(cell, ""), "");
        text = Fraction().Replace(text, "$1/$2");
        text = ThinSpaceInNumber().Replace(text, "");
        text = Command()
            .Replace(text, match =>
                Symbols.GetValueOrDefault(match.Groups[1].Value, match.Groups[1].Success ? "" : " ")
            );
        text = string.Concat(text.Where(c => c is not ('$' or '{' or '}')))
            .Replace('~', ' ')
            .Replace("--", "-", StringComparison.Ordinal);
        return ValueText.Plain(string.Concat(text.Select(c => c - Hidden is > 0 and < 128 ? (char)(c - Hidden) : c)));
    }

    [GeneratedRegex(@"\\[\\&%$#_{}]")]
    private static partial Regex Escape();

    [GeneratedRegex(
        @"\\begin\{(?:tabular[xy*]?|longtable|array)\}(?>[ ]?(?:\[\w?\]|\{(?>[^{}]|\{(?>[^{}]|\{[^{}]{0,99}\})"
            + @"{0,99}\}){0,999}\}))*"
    )]
    private static partial Regex Begin();

    [GeneratedRegex(@"\\end\{(?:tabular[xy*]?|longtable|array)\}")]
    private static partial Regex End();

    [GeneratedRegex(@"(?m)&[^&\n]*\\\\[ ]*(?:\\hline)?[ ]*$")]
    private static partial Regex Row();

    [GeneratedRegex(@"\\multi(row|column)\{([0-9]{1,4})\}(?:\*|\{(?>[^{}]|\{[^{}]{0,99}\}){0,99}\})")]
    private static partial Regex Span();

    /// <summary>Commands whose arguments are no content, and the space that may follow the end of a row.</summary>
    [GeneratedRegex(
        @"\\(?:cline|cmidrule|(?:row|cell|text)?color|label|cite|ref|[hv]space|begin|end|usepackage|documentclass|rule|"
            + @"(?:re)?newcommand|setlength)\*?(?:\(\w{0,4}\)|\[[^\]]{0,99}\])?\{[^{}]{0,99}\}(?:\[\w{0,4}\])?|"
            + @"^\[-?[0-9.]+[a-z]{2}\]"
    )]
    private static partial Regex Layout();

    [GeneratedRegex(@"\\(?:[dts]|nice)?frac(?:\{(?<1>[0-9]+)\}|(?<1>[0-9]))(?:\{(?<2>[0-9]+)\}|(?<2>[0-9]))")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"(?<=[0-9])\\,(?=[0-9]{3}\b)")]
    private static partial Regex ThinSpaceInNumber();

    [GeneratedRegex(@"\\(?:([a-zA-Z]+)|.)")]
    private static partial Regex Command();
}
