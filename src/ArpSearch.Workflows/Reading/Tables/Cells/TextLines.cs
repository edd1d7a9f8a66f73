using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace ArpSearch.Workflows.Reading;

/// <summary>
/// Splits a text into cells. Each header decides the separator of the lines below it. Above the first, it is the one
/// that most lines with numbers have.
/// </summary>
internal static partial class TextLines
{
    private const int LongestHeader = 2000;

    // Stands in for a separator within brackets while the line is split.
    private const char Hidden = '\uE000';

    private static readonly char[] Separators = ['\t', '|', ';', ',', ' '];

    public static IEnumerable<Line> Split(string text)
    {
        (int Number, string Text)[] lines = [.. Unwrapped(text)];
        char separator = Commonest(lines.Select(line => line.Text));
        foreach ((int number, string line) in lines.Where(line => line.Text.Any(char.IsLetterOrDigit)))
        {
            // NumPy and gnuplot write the header as a comment.
            string bare = Comment().Replace(line, "");
            bool isComment = bare != line;
            int found = Array.FindIndex(Separators, mark => IsHeader(bare, mark, isComment));
            separator = found < 0 ? separator : Separators[found];
            bool isProse = Sentence().IsMatch(line.Trim());
            yield return found < 0
                ? new Line(number, Cells(line, separator))
                {
                    IsComment = isComment,
                    IsProse = isProse,
                    MayBeHeader = false,
                }
                : new Line(number, Cells(bare, separator));
        }
    }

    private static char Commonest(IEnumerable<string> lines)
    {
        IEnumerable<string> rows = lines.Where(line => line.Any(char.IsAsciiDigit) && !Comment().IsMatch(line));
        string[] sample = [.. rows.Take(100).Select(line => List().Replace(line, "").Trim())];
        bool IsInMost(char mark) => 2 * sample.Count(line => line.AsSpan().Contains(mark)) > sample.Length;
        return Separators.FirstOrDefault(IsInMost, ' ');
    }

    /// <summary>
    /// A quoted cell or a list in brackets may run over several lines. Text taken out of a Word file has each cell on a
    /// line of its own after a tab, and an empty line after each row.
    /// </summary>
    private static IEnumerable<(int Number, string Text)> Unwrapped(string text)
    {
        int number = 1;
        foreach (Match line in WholeLine().Matches(text))
        {
            string cells = line.Groups["word"].Success ? line.Value[1..] : line.Value;
            yield return (number, cells.Replace('\n', ' '));
            number += line.ValueSpan.Count('\n');
        }
    }

    /// <summary>Prose has spaces too, so there a header starts with a heading and ends without a full stop.</summary>
    private static bool IsHeader(string line, char separator, bool isComment) =>
        line.Length <= LongestHeader
        && line.Contains(separator, StringComparison.Ordinal)
        && line.Any(char.IsLetter)
        && Cells(line, separator) is var cells
        && Columns.Header(cells) is not null
        && (separator != ' ' || (Columns.IsHeading(cells[0]) && !cells[^1].EndsWith('.')))
        && (!isComment || cells.All(Columns.IsHeading));

    private static string[] Cells(string line, char separator)
    {
        IEnumerable<string> cells = separator switch
        {
            ' ' => Word().Matches(ValueText.Plain(line)).Select(match => match.Value),
            '|' => UnescapedBar().Split(line.Trim().Trim('|')).Select(cell => Markup().Replace(cell.Trim(), "$1")),
            '\t' => Fields(line, separator),
            _ => Fields(List().Replace(line, list => list.Value.Replace(separator, Hidden)), separator),
        };
        return [.. cells.Select(cell => TextMark().Replace(ValueText.Plain(cell.Replace(Hidden, separator)), "$1"))];
    }

    /// <summary>Setting the parser up costs more than a line does, so it is kept for lines with quotes.</summary>
    private static string[] Fields(string line, char separator)
    {
        if (!line.Contains('"', StringComparison.Ordinal))
            return line.Split(separator);
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(line), settings);
        return parser.Read() ? parser.Record! : [];
    }

    [GeneratedRegex(
        """
            (?<word>\t(?![0-9]+(?:\ +|,)[0-9]+[\ ,]+[0-9])(?>\([0-9,.\s]{0,999}\)|[^\t\n|;])*(?:\n|\z))+
            | (?>(?<=^|[,;\t\n]\ ?)"(?>[^"]|""){0,9999}"(?=\ ?[,;\t\n]|\z) | \([0-9,;.\s]{0,999}\) | [^\n])*\n?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex WholeLine();

    /// <summary>A # is no comment where it heads a column, or is a spreadsheet's lost value such as #REF!.</summary>
    [GeneratedRegex(@"^\s*(?:%|//|#(?!N/A|[A-Z/0]+[!?]|#* *[,;|\t]))")]
    private static partial Regex Comment();

    [GeneratedRegex(@"[(\[][^()\[\]""]*[)\]]")]
    private static partial Regex List();

    /// <summary>Between spaces, a cell is a list, the masks' heading, numbers with commas or slashes, or a word.</summary>
    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]|(?i:(parity )?puncturing .*)|(?>[0-9]+( ?[/,] ?[0-9]+){1,99})(?= |$)|[^ ]+")]
    private static partial Regex Word();

    /// <summary>A capital, and words with single spaces between them.</summary>
    [GeneratedRegex(@"^\p{Lu}[^\s,;|]*(?:,? [^\s,;|]+)+$")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex UnescapedBar();

    /// <summary>Markdown's escapes, and its marks for code and emphasis.</summary>
    [GeneratedRegex(@"\\([|\\<>*_`\[\]&])|^[`*]+|[`*]+$")]
    private static partial Regex Markup();

    /// <summary>The ways of telling a spreadsheet to keep a value as text: ="0110" and '0110.</summary>
    [GeneratedRegex("^(?:=\"(?<1>.*)\"|'(?<1>[^']*)'?)$")]
    private static partial Regex TextMark();
}
