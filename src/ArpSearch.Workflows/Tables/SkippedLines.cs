using System.Text.RegularExpressions;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>The titles, prose and comments of a file: names them, and warns the rows that they may speak of.</summary>
internal sealed partial class SkippedLines
{
    private const int MostRangesShown = 12;
    private const int MostHeadings = 16;

    private readonly List<Line> lines = [];

    // The first place that seems to give each option.
    private readonly Dictionary<string, string> mentions = [];

    /// <summary>Line numbers as in "line 3" or "lines 1, 5-9".</summary>
    public static string Ranges(IEnumerable<int> numbers)
    {
        List<(int From, int To)> runs = [];
        foreach (int number in numbers.Distinct().Order())
        {
            if (runs.Count > 0 && runs[^1].To == number - 1)
                runs[^1] = (runs[^1].From, number);
            else
                runs.Add((number, number));
        }

        IEnumerable<string> shown = runs.Take(MostRangesShown)
            .Select(run => run.From == run.To ? $"{run.From}" : $"{run.From}-{run.To}");
        string noun = runs is [var only] && only.From == only.To ? "line" : "lines";
        string more = runs.Count > MostRangesShown ? $" and others up to {runs[^1].To}" : "";
        return $"{noun} {string.Join(", ", shown)}{more}";
    }

    public void Add(Line line)
    {
        lines.Add(line);
        Scan(line);
    }

    /// <summary>Looks for a setting such as "feedback = 15", or for the header of a table of masks or claims.</summary>
    public void Scan(Line line)
    {
        string text = line.Text;
        string[] words = Between().Split(text.Trim('#', '|', ' '));
        string?[] names = [.. words.Take(MostHeadings).Select(Columns.Of)];
        bool mostlyHeadings = 2 * names.Count(name => name is not null) > Math.Max(2, words.Length);
        bool isHeader = mostlyHeadings && !words.Any(UnreadColumn.IsNumeric);
        IEnumerable<string> settings = Setting()
            .Matches(text)
            .Select(match => match.Groups.Values.Skip(1).First(group => group.Success).Name);
        foreach (string name in settings.Concat(names.OfType<string>().Where(_ => isHeader)))
            Mention(name, $"Line {line.Number}, '{ValueText.Shortened(text)}',");
    }

    public void Mention(string name, string place)
    {
        if (name is not ("k" or "n" or "rate" or "source" or "status" or "p" or "q" or "s" or "f1" or "f2"))
            mentions.TryAdd(name is "parity" or "parity2" or "systematic" ? "masks" : name, place);
    }

    public IEnumerable<string> Notes() =>
        lines.Count == 0
            ? []
            :
            [
                $"Not read, as part of no table: {Ranges(lines.Select(line => line.Number))} "
                    + $"('{ValueText.Shortened(lines[0].Text)}'{(lines.Count > 1 ? ", …" : "")}).",
            ];

    /// <summary>Notes each place that seems to give something for which the row has no cell.</summary>
    public TableRow Warn(TableRow row) =>
        mentions
            .Where(mention => !row.Fields.Has(mention.Key) && !(mention.Key == "masks" && row.Fields.Has("parity")))
            .Select(mention => mention.Value)
            .Distinct()
            .Aggregate(row, (warned, place) =>
                warned.Noting($"{place} is not read. If it speaks of this row, put what it says in a column.")
            );

    [GeneratedRegex(@"[\s,;|]+")]
    private static partial Regex Between();

    [GeneratedRegex(
        @"(?i)\b(?:(?<feedback>feed.?back|generators?|poly2trellis|polynomials?)\W{1,5}[0-9]|"
            + @"(?<feedforward>feed.?forward)\W{1,5}[0-9]|(?<fillers>fillers?)\W{1,5}[0-9]|"
            + @"(?<masks>systematic|parity|masks?|puncturing|pattern)\W{1,5}[01]{2}|"
            + @"(?<distance>d_?min|distance)\W{1,5}[0-9]|(?<termination>termination|terminated|tail.?biting)\b)"
    )]
    private static partial Regex Setting();
}
