using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

/// <summary>The values of a JSON file, with their lines. It allows comments, trailing commas and JSON lines.</summary>
internal static partial class JsonLiterals
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowMultipleValues = true,
    };

    /// <summary>Whether it starts with an object or a list of them, whose names are in double quotes.</summary>
    public static bool IsJson(string text) => Start().IsMatch(text);

    public static List<Literal> Read(string text, string path)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, Lenient);
        int[] lineEnds = [.. Enumerable.Range(0, bytes.Length).Where(at => bytes[at] == '\n')];
        try
        {
            return Items(ref reader, lineEnds);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            long line = (error as JsonException)?.LineNumber + 1 ?? LineOf(reader, lineEnds);
            throw new InvalidInputException(
                $"'{path}' is not valid JSON near line {line}. Check its quotes, commas and brackets."
            );
        }
    }

    private static int LineOf(Utf8JsonReader reader, int[] lineEnds) =>
        1 + ~Array.BinarySearch(lineEnds, (int)reader.TokenStartIndex);

    /// <summary>The values up to the end of the list, object or file that the reader is in.</summary>
    private static List<Literal> Items(ref Utf8JsonReader reader, int[] lineEnds)
    {
        List<Literal> items = [];
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            string? name = reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() : null;
            if (name is not null)
                reader.Read();
            var item = new Literal(LineOf(reader, lineEnds), "") { Name = name };
            items.Add(
                reader.TokenType switch
                {
                    JsonTokenType.StartArray or JsonTokenType.StartObject => item with
                    {
                        Items = Items(ref reader, lineEnds),
                    },
                    JsonTokenType.String => item with { Text = reader.GetString()!.Trim(), IsQuoted = true },
                    JsonTokenType.Null => item,
                    _ => item with { Text = Encoding.UTF8.GetString(reader.ValueSpan) },
                }
            );
        }

        return items;
    }

    [GeneratedRegex("""\A(?>\s+|//.*|/\*(?s:.*?)\*/|\[)*\{(?>\s+|//.*|/\*(?s:.*?)\*/)*(?:"[^"\n]*"\s*:|\})""")]
    private static partial Regex Start();
}
