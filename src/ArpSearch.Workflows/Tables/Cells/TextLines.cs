using System.Globalization;
using System.Text.RegularExpressions;
using ArpSearch.Workflows.Options;
using CsvHelper;
using CsvHelper.Configuration;

namespace ArpSearch.Workflows.Tables;

/// <summary>Splits a text into cells. Each header row decides the separator of the lines below it.</summary>
internal static partial class TextLines
{
    private const char Spaces = ' ';
    private const int MostWrappedLines = 70;

    private static readonly char[] Separators = ['\t', '|', ';', ',', Spaces];

    public static IEnumerable<Line> Split(string text)
    {
        string[] lines = text.Split('\n');
        char? separator = null;
        for (int index = 0; index < lines.Length; index++)
        {
            int number = index + 1;
            string line = lines[index];
            if (line.TrimStart().StartsWith('#') && !ErrorCell().IsMatch(line))
            {
                yield return AfterHash(number, lines, ref index, ref separator);
                continue;
            }

            if (IsLoneCell(line))
            {
                yield return new Line(number, LoneCells(lines, ref index));
                continue;
            }

            if (HeaderSeparator(line) is char found)
                separator = found;
            else if (separator is char current)
                line = Unwrapped(lines, ref index, current);
            yield return new Line(number, CellsOrText(line, separator)) { IsProse = Sentence().IsMatch(line.Trim()) };
        }
    }

    /// <summary>For a text with no header: the separator is the one that most lines with numbers have.</summary>
    public static IEnumerable<Line> SplitWithoutHeader(string text)
    {
        static bool IsComment(string line) => line.TrimStart() is ['#' or '%', ..] or ['/', '/', ..];
        string[] lines = text.Split('\n');
        string[] sample =
        [
            .. lines
                .Where(line => !IsComment(line) && line.Any(char.IsAsciiDigit))
                .Take(100)
                .Select(line => Bracketed().Replace(line, "").Trim()),
        ];
        char separator = Array.Find(Separators, mark =>
            mark == Spaces || 2 * sample.Count(line => line.Contains(mark, StringComparison.Ordinal)) > sample.Length
        );
        for (int index = 0; index < lines.Length; index++)
        {
            int number = index + 1;
            string line = Unwrapped(lines, ref index, separator);
            yield return new Line(number, Cells(line, separator))
            {
                IsComment = IsComment(line),
                IsProse = Sentence().IsMatch(line.Trim()) && line.Count(char.IsLower) > 12,
            };
        }
    }

    /// <summary>
    /// A comment, or a row whose label starts with #. It is a header if it holds nothing but headings that are read,
    /// after a column "#" or after the mark that NumPy and gnuplot put first.
    /// </summary>
    private static Line AfterHash(int number, string[] lines, ref int index, ref char? separator)
    {
        string line = lines[index];
        string rest = line.TrimStart()[1..];
        bool isColumn = rest.TrimStart(' ') is ['\t' or '|' or ';' or ',', ..];
        string header = isColumn ? line : rest;
        if (
            HeaderSeparator(header) is char found
            && Cells(header, found) is var headings
            && (isColumn || headings.All(heading => Columns.Of(heading) is not null))
        )
        {
            separator = found;
            return new Line(number, headings);
        }

        if (separator is char current && line.Contains(current, StringComparison.Ordinal) && rest is not [' ', ..])
            line = Unwrapped(lines, ref index, current);
        return new Line(number, CellsOrText(line, separator)) { IsComment = true };
    }

    private static string[] CellsOrText(string line, char? separator) =>
        separator is char between ? Cells(line, between) : [ValueText.Plain(line)];

    /// <summary>
    /// Text taken out of a Word file has each cell on a line of its own after a tab, and an empty line after each row.
    /// </summary>
    private static bool IsLoneCell(string line) => line.LastIndexOf('\t') == 0 && line.IndexOfAny(['|', ';']) < 0;

    private static List<string> LoneCells(string[] lines, ref int index)
    {
        List<string> cells = [ValueText.Plain(Unwrapped(lines, ref index, '\t'))];
        while (index + 1 < lines.Length && IsLoneCell(lines[index + 1]))
        {
            index++;
            cells.Add(ValueText.Plain(Unwrapped(lines, ref index, '\t')));
        }

        return cells;
    }

    private static char? HeaderSeparator(string line) =>
        line.Length > 2000 || !HeaderLetter().IsMatch(line)
            ? null
            : Separators
                .Cast<char?>()
                .FirstOrDefault(separator =>
                    (
                        separator == Spaces
                            ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length < 34
                                && !line.TrimEnd().EndsWith('.')
                                && line.Trim().Split(' ')[0] is var first
                                && (Columns.Of(first) is not null || Columns.IsIndex(first))
                            : line.Contains(separator!.Value, StringComparison.Ordinal)
                    ) && Columns.Header(Cells(line, separator!.Value)) is not null
                );

    /// <summary>
    /// Joins the lines over which an open bracket or quote runs, if it closes before another row could begin.
    /// </summary>
    private static string Unwrapped(string[] lines, ref int index, char separator)
    {
        static bool Open(string text) => text.Count('(') > text.Count(')') || text.Count('"') % 2 == 1;
        string joined = lines[index];
        for (int last = index + 1; Open(joined) && last < Math.Min(lines.Length, index + MostWrappedLines); last++)
        {
            bool quoted = joined.Count('"') % 2 == 1;
            if (
                quoted
                    ? lines[last].Split('"')[0].Count(separator) > 3 && !Numbers().IsMatch(lines[last].Split('"')[0])
                    : !Numbers().IsMatch(lines[last].Split(')')[0])
            )
            {
                break;
            }

            joined += " " + (quoted ? lines[last] : lines[last].TrimStart());
            if (!Open(joined))
            {
                index = last;
                return joined;
            }
        }

        return lines[index];
    }

    private static string[] Cells(string line, char separator)
    {
        string[] cells = separator switch
        {
            Spaces => [.. Word().Matches(ValueText.Plain(line)).Select(match => match.Value)],
            '|' =>
            [
                .. UnescapedBar()
                    .Split(line.Trim().Trim('|'))
                    .Select(cell => ValueText.Plain(cell).Trim('`', '*').Replace("\\|", "|", StringComparison.Ordinal)),
            ],
            _ => Delimited(line, separator),
        };
        return
        [
            .. cells.Select(cell =>
                ValueText.Plain(cell) is var plain && TextMark().Match(plain) is { Success: true } marked
                    ? marked.Groups[1].Value
                    : ValueText.Plain(cell)
            ),
        ];
    }

    /// <summary>Setting the parser up costs more than a line does, so it is kept for lines with quotes.</summary>
    private static string[] Fields(string line, char separator)
    {
        if (!line.Contains('"', StringComparison.Ordinal))
            return line.Split(separator, StringSplitOptions.TrimEntries);
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            BufferSize = line.Length + 2,
        };
        using var parser = new CsvParser(new StringReader(line), settings);
        return parser.Read() ? parser.Record! : [];
    }

    private static string[] Delimited(string line, char separator)
    {
        var cells = new List<string>();

        // An unquoted "(8, 4709, 3666)" is one cell, although it holds the separator.
        bool open = false;
        foreach (string cell in Fields(line, separator))
        {
            if (open && cells[^1].Length < 1000)
                cells[^1] += $"{separator}{cell}";
            else
                cells.Add(cell);
            open = separator != '\t' && cells[^1] is ['(' or '[', ..] && cells[^1].IndexOfAny([')', ']']) < 0;
        }

        return [.. cells];
    }

    /// <summary>
    /// Between spaces, one cell is a bracketed list, numbers joined by commas or slashes, the heading of the masks, or
    /// a word.
    /// </summary>
    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]|(?i:(parity )?puncturing .*)|(?>[0-9]+( ?[/,] ?[0-9]+)+)(?= |$)|[^ ]+")]
    private static partial Regex Word();

    /// <summary>What a spreadsheet shows for a value that it has lost, or that is wider than its column.</summary>
    [GeneratedRegex(@"^\s*#(?:N/A|[A-Z/0]+[!?]|#+[,;\t])")]
    private static partial Regex ErrorCell();

    /// <summary>A capital, and words with single spaces between them.</summary>
    [GeneratedRegex(@"^\p{Lu}[^\s,;|]*(?:,? [^\s,;|]+)+$")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^[0-9,;.\s]*$")]
    private static partial Regex Numbers();

    [GeneratedRegex("[kqrnzKQRNZ\u041A\u039A]")]
    private static partial Regex HeaderLetter();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex UnescapedBar();

    /// <summary>The ways of telling a spreadsheet to keep a value as text: ="0110" and '0110.</summary>
    [GeneratedRegex("^(?:=\"(?<1>.*)\"|'(?<1>[^']*)'?)$")]
    private static partial Regex TextMark();
}
