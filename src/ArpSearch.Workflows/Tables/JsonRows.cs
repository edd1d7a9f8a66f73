using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ArpSearch.Workflows.Options;

namespace ArpSearch.Workflows.Tables;

/// <summary>The designs in a JSON file: one object, a list, JSON lines, or anything that this tool prints.</summary>
internal static partial class JsonRows
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowMultipleValues = true,
    };

    // What this tool prints beside a design, and which follows from it.
    private static readonly string[] OwnResults = ["families", "runs", "unionBound", "arp", "vectors"];

    /// <summary>
    /// Whether it starts, after any comments, with an object or a list of them, and names in double quotes.
    /// </summary>
    public static bool IsJson(string text) => Start().IsMatch(text);

    public static List<TableRow> Read(string text, string name, List<string> notes, SkippedLines skipped)
    {
        List<string> unread = [];
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var rows = new List<TableRow>();
        var reader = new Utf8JsonReader(bytes, Lenient);
        (int line, int counted) = (1, 0);
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType == JsonTokenType.PropertyName)
                    PassOver(reader.GetString()!, unread, skipped);
                if (reader.TokenType != JsonTokenType.StartObject)
                    continue;
                Utf8JsonReader ahead = reader;
                JsonElement item = JsonElement.ParseValue(ref ahead);
                if (
                    !item.EnumerateObject()
                        .Any(member => Columns.Of(member.Name) is "k" or "p" or "qpp" or "f1" or "indices")
                    || item.EnumerateObject().Any(member => member.NameEquals("designs") || IsColumn(member))
                )
                {
                    continue;
                }

                line += bytes.AsSpan(counted, (int)reader.TokenStartIndex - counted).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                rows.Add(WithUnread(Row(item, line), item, unread));
                reader = ahead;
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InvalidInputException(
                $"'{name}' is not valid JSON near line {(error as JsonException)?.LineNumber + 1 ?? line}. "
                    + "Check its quotes, commas and brackets."
            );
        }

        string members = string.Join(", ", unread.Distinct().Select(ValueText.Shortened));
        if (unread.Count > 0)
            notes.Add($"These members are not read: {members}.");
        return rows;
    }

    /// <summary>A list for each column is read as a source file's arrays are.</summary>
    private static bool IsColumn(JsonProperty member) =>
        Columns.Of(member.Name) is "f1" or "p" && member.Value.ValueKind == JsonValueKind.Array;

    /// <summary>A member outside the designs, which may still be meant for all of them.</summary>
    private static void PassOver(string member, List<string> unread, SkippedLines skipped)
    {
        if (member is not ("designs" or "rows" or "design"))
            unread.Add(member);
        if (Columns.Of(member) is string option)
            skipped.Mention(option, $"The member '{member}' outside the designs");
    }

    private static TableRow WithUnread(TableRow row, JsonElement item, List<string> unread)
    {
        foreach (JsonProperty member in item.EnumerateObject())
        {
            string? option = Columns.Of(member.Name);
            if (option == "distance" && member.Value.ValueKind == JsonValueKind.Object)
            {
                unread.AddRange(
                    member
                        .Value.EnumerateObject()
                        .Where(part => Columns.Of(part.Name) is null && !part.NameEquals("spectrum"))
                        .Select(part => $"{member.Name}.{part.Name}")
                );
            }

            string value = Text(member.Value, " ");
            if (option is not null || value.Length == 0)
                continue;
            unread.Add(member.Name);
            if (OwnResults.Contains(member.Name))
                continue;
            row =
                HoldsOptions(member.Value) && !UnreadColumn.IsRemark(member.Name)
                    ? row.Failing($"'{member.Name}' is not read, and may change the code. Put its members beside K.")
                    : UnreadColumn.Apply(row, member.Name, value);
        }

        return row;
    }

    private static bool HoldsOptions(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().Any(HoldsOptions),
            JsonValueKind.Object => value
                .EnumerateObject()
                .Any(member =>
                    Columns.Of(member.Name) is not (null or "source" or "status") || HoldsOptions(member.Value)
                ),
            _ => false,
        };

    private static TableRow Row(JsonElement item, int line)
    {
        (string Name, string Text)[] cells = [.. Cells(item).Where(cell => cell.Text.Length > 0).Distinct()];
        string? twice = cells.CountBy(cell => cell.Name).FirstOrDefault(pair => pair.Value > 1).Key;
        return new TableRow(line, cells.DistinctBy(cell => cell.Name).ToDictionary())
        {
            Problem = twice is null ? null : $"'{twice}' is given twice, with different values. Keep one.",
        };
    }

    private static IEnumerable<(string Name, string Text)> Cells(JsonElement item) =>
        item.EnumerateObject()
            .SelectMany(member =>
                (Columns.Of(member.Name), member.Value) switch
                {
                    (null, _) => [],
                    ("distance", { ValueKind: JsonValueKind.Object } distance) => Cells(distance)
                        .Concat(Claims(distance)),
                    (string name, JsonElement value) => [(name, Text(value, name == "masks" ? ";" : " "))],
                }
            );

    private static IEnumerable<(string Name, string Text)> Claims(JsonElement distance)
    {
        if (
            distance.TryGetProperty("spectrum", out JsonElement spectrum)
            && spectrum.ValueKind == JsonValueKind.Array
            && spectrum.EnumerateArray().FirstOrDefault() is { ValueKind: JsonValueKind.Object } first
            && first.TryGetProperty("count", out JsonElement count)
        )
        {
            yield return ("multiplicity", Text(count, ""));
            yield return (
                "status",
                first.TryGetProperty("exact", out JsonElement exact) && exact.ValueKind == JsonValueKind.True
                    ? "exact"
                    : "upper bound"
            );
        }
    }

    private static string Text(JsonElement value, string separator) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => "",
            JsonValueKind.Array => string.Join(
                separator,
                value.EnumerateArray().Select(element => Text(element, separator))
            ),
            _ => ValueText.Plain(value.ToString()),
        };

    [GeneratedRegex(
        """\A(?>\s+|//.*|/\*(?s:.*?)\*/)*(?:\[(?>\s+|//.*|/\*(?s:.*?)\*/)*)?(?:\]|\{(?>\s+|//.*|/\*(?s:.*?)\*/)*["}])"""
    )]
    private static partial Regex Start();
}
