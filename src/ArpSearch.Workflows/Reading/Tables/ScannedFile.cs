using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>What one way of reading a file found, and what it left out.</summary>
internal sealed partial class ScannedFile
{
    private const int MostNamed = 40;

    private readonly List<Line> skipped = [];

    // The first place outside the tables that seems to give each option.
    private readonly Dictionary<string, string> mentions = [];

    public List<TableRow> Designs { get; } = [];

    /// <summary>The rows of tables that give masks and no interleaver.</summary>
    public List<TableRow> Masks { get; } = [];

    /// <summary>What was assumed.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The names of the columns, members and variables that are not read.</summary>
    public List<string> Unread { get; } = [];

    /// <summary>Takes a title, prose or a comment, which may still hold a setting such as "feedback = 15".</summary>
    public void Skip(Line line)
    {
        skipped.Add(line);
        foreach (Match setting in Setting().Matches(line.Text))
            Mention(setting.Groups.Values.Last(group => group.Success).Name, line);
    }

    public void Mention(string? option, Line line)
    {
        string place = $"Line {line.Number}, '{ValueText.Shortened(line.Text)}',";
        if (option is not (null or "k" or "n" or "rate" or "source" or "status" or "p" or "q" or "s" or "f1" or "f2"))
            mentions.TryAdd(option is "systematic" or "parity" or "parity2" ? "masks" : option, place);
    }

    /// <summary>Notes each place that seems to give something for which the row has no cell.</summary>
    public TableRow WithMentions(TableRow row) =>
        mentions
            .Where(mention => !row.Has(mention.Key) && !(mention.Key == "masks" && row.Has("parity")))
            .Select(mention => $"{mention.Value} is not read. If it speaks of this row, put what it says in a column.")
            .Aggregate(row, (noted, note) => noted.Noting(note));

    public IEnumerable<string> AllNotes()
    {
        foreach (string note in Notes.Distinct())
            yield return note;
        string[] names = [.. Unread.Distinct().Select(ValueText.Shortened)];
        string more = names.Length > MostNamed ? ", …" : "";
        if (names.Length > 0)
            yield return $"These are not read: {string.Join(", ", names.Take(MostNamed))}{more}.";
        if (skipped.Count > 0)
        {
            yield return $"Not read, as part of no table: {RowNotes.Ranges(skipped.Select(line => line.Number))} "
                + $"('{ValueText.Shortened(skipped[0].Text)}'{(skipped.Count > 1 ? ", …" : "")}).";
        }
    }

    [GeneratedRegex(
        @"(?i)\b(?:(?<feedback>feed.?back|generators?|poly2trellis|polynomials?)\W{1,5}[0-9]|"
            + @"(?<feedforward>feed.?forward)\W{1,5}[0-9]|(?<fillers>fillers?)\W{1,5}[0-9]|"
            + @"(?<masks>systematic|parity|masks?|puncturing|pattern)\W{1,5}[01]{2}|"
            + @"(?<distance>d_?min|distance)\W{1,5}[0-9]|(?<termination>termination|terminated|tail.?biting)\b)"
    )]
    private static partial Regex Setting();
}
