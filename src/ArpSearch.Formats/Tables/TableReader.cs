using System.Text.RegularExpressions;
using ArpSearch.Codes;
using ArpSearch.Formats.Options;

namespace ArpSearch.Formats.Tables;

/// <summary>The designs of a file, and what is worth saying about the file as a whole.</summary>
internal sealed record Table(IReadOnlyList<TableRow> Rows, IReadOnlyList<string> Notes);

/// <summary>
/// Reads the tables of a file. There may be several, with titles and prose between them, and the masks may stand in tables
/// of their own, by rate and K.
/// </summary>
internal sealed partial class TableReader
{
    private readonly List<TableRow> designs = [], masks = [];
    private readonly List<string> notes = [];
    private string?[]? header;

    // What a title or a heading says of the whole table below it.
    private string? titleK, headingMask;

    public static Table Read(string path) => Read(UserFile.ReadBytes(path), path);

    public static Table Read(byte[] bytes, string name)
    {
        var reader = new TableReader();
        string? text = WorkbookLines.IsWorkbook(bytes) ? null : UserFile.Decode(bytes, name);
        if (text is not null && JsonRows.IsJson(text))
            reader.designs.AddRange(JsonRows.Read(text, name));
        else
            reader.Take(text is null ? WorkbookLines.Read(bytes, name) : TextLines.Split(text));
        return reader.designs.Count > 0
            ? new Table([.. reader.designs.Select(Tidied).SelectMany(reader.WithMasks).Select(SpreadsheetDamage.RestoreMasks)], reader.notes)
            : throw new InvalidInputException(
                $"'{name}' holds no design. A table needs a header row with the columns K, P and S, or K, f1 and f2, and rows below it.");
    }

    private static TableRow Tidied(TableRow row)
    {
        row = SpreadsheetDamage.RestoreRate(row);
        if (!row.Fields.Has("f1") && !row.Fields.Has("f2"))
            return row;
        return row.Fields.Has("f1") && row.Fields.Has("f2")
            ? row.With("qpp", $"{row.Values["f1"]}; {row.Values["f2"]}")
            : row with { Problem = row.Problem ?? "A QPP needs both f1 and f2, and one of them is empty." };
    }

    private void Take(IEnumerable<Line> lines)
    {
        foreach (Line line in lines.Where(line => line.Cells.Any(cell => cell.Any(char.IsLetterOrDigit))))
        {
            string[] filled = [.. line.Cells.Where(cell => cell.Length > 0)];
            if (Columns.Header(line.Cells) is { } names)
            {
                BeginTable(line, names);
            }
            else if (
                filled is [['(', ..] shifts] && designs.LastOrDefault() is { } last && last.Fields.Has("p") && !last.Fields.Has("s") && header?.Contains("s") == true)
            {
                designs[^1] = last.With("s", shifts);
            }
            else if (header is not null && IsRow(line, header))
            {
                (header.Any(name => name is "p" or "f1" or "qpp" or "indices") ? designs : masks).Add(Row(line, header));
            }
            else if (TitleK().Match(string.Join(' ', filled)) is { Success: true } title)
            {
                titleK = title.Groups[1].Value;
            }
        }
    }

    private void BeginTable(Line line, string?[] names)
    {
        if (names.OfType<string>().CountBy(name => name).FirstOrDefault(pair => pair.Value > 1 && pair.Key != "source").Key is string twice)
        {
            throw new InvalidInputException(
                $"The header on line {line.Number} has two columns for '{twice}'. Keep one, or put tables that stand side by side below one another.");
        }

        foreach ((string heading, _) in line.Cells.Zip(names).Where(pair => pair.Second is null && pair.First.Length > 0))
        {
            notes.Add(
                $"Line {line.Number}: the column '{heading}' is not read.{(Columns.Suggestion(heading) is string meant ? $" Was '{meant}' meant?" : "")}");
        }

        header = names;
        headingMask = line.Cells.Select(cell => HeadingMask().Match(cell)).FirstOrDefault(match => match.Success)?.Groups[1].Value;
    }

    /// <summary>A row has a number, however damaged, in a column that needs one. Prose that merely mentions numbers does not start with one.</summary>
    private static bool IsRow(Line line, string?[] names)
    {
        int numbers = line.Cells.Zip(names)
            .Count(pair => pair.Second is "k" or "p" or "s" or "q" or "f1" or "f2" or "rate" && pair.First.TrimStart('(', '[') is [>= '0' and <= '9', ..]);
        int words = line.Cells.Zip(names).Count(pair => pair.Second is "k" or "p" or "q" or "f1" or "f2" or "rate" && pair.First.Count(char.IsLetter) > 3);
        return numbers > words;
    }

    private TableRow Row(Line line, string?[] names)
    {
        List<string> cells = [.. line.Cells];

        // Between spaces, an S without brackets in the last column spills over the header's end.
        if (names[^1] == "s" && cells.Count > names.Length)
            cells = [.. cells.Take(names.Length - 1), string.Join("; ", cells.Skip(names.Length - 1).Where(cell => cell.Length > 0))];
        Dictionary<string, string> values = cells.Zip(names).Where(pair => pair.Second is not null && pair.First is not ("" or "-"))
            .DistinctBy(pair => pair.Second).ToDictionary(pair => pair.Second!, pair => pair.First);
        if (titleK is not null && !names.Contains("k"))
            values["k"] = titleK;
        if (headingMask is not null)
            values.TryAdd("systematic", headingMask);
        bool surplus = cells.Skip(names.Length).Any(cell => cell.Length > 0);
        return new TableRow(line.Number, values)
        {
            Problem = surplus ? $"The row has {cells.Count} cells, and the header {names.Length}. Put a list such as S in quotes or brackets." : null,
        };
    }

    /// <summary>A row without masks takes those listed nearest for its K and rate; without a rate too, it stands for every rate listed for its K.</summary>
    private IEnumerable<TableRow> WithMasks(TableRow row)
    {
        Fields fields = row.Fields;
        if (fields.Has("masks") || fields.Has("parity") || fields.Has("length") || TableRow.OrNothing(() => fields.Integer("k")) is not int k)
            return [row];
        CodeRate? rate = TableRow.OrNothing(() => fields.Object("rate", CodeOptions.ReadRate));
        TableRow[] listed =
        [
            .. masks.Select(SpreadsheetDamage.RestoreRate)
                .Where(
                    entry => !entry.Fields.Has("k")
                        || TableRow.OrNothing(() => entry.Fields.Integers("k"))?.Contains(k) == true
                        || TableRow.OrNothing(() => entry.Fields.Integer("k")) == k)
                .Where(entry => !fields.Has("rate") || TableRow.OrNothing(() => entry.Fields.Object("rate", CodeOptions.ReadRate)) == rate)
                .GroupBy(entry => entry.Fields.Text("rate")).Select(same => same.MinBy(entry => (entry.Line > row.Line, Math.Abs(entry.Line - row.Line)))!),
        ];
        if (listed.Length > 0)
        {
            return listed.Take(fields.Has("rate") ? 1 : listed.Length).Select(
                entry => row with { Values = row.Values.UnionBy(entry.Values, pair => pair.Key).ToDictionary(), Problem = row.Problem ?? entry.Problem });
        }

        if (masks.Count > 0 && !fields.Has("rate"))
            return [row with { Notes = [.. row.Notes, $"The file lists masks, but none could be read for K = {k}, so the row is taken as unpunctured."] }];
        return rate == new CodeRate(1, 5) && !fields.Has("feedforward") && !fields.Has("feedback")
            ? [row.With("feedforward", "15 17", "No polynomials are given, so those of the rate 1/5 mother code, 15 and 17, are assumed.")]
            : [row];
    }

    [GeneratedRegex(@"\bK ?= ?([0-9]+)")]
    private static partial Regex TitleK();

    [GeneratedRegex("(?i)systematic[^=]*= ?([01]+)")]
    private static partial Regex HeadingMask();
}
