using System.Text.RegularExpressions;
using ArpSearch.Workflows.Files;

namespace ArpSearch.Workflows.Options;

/// <summary>The words of a file that may be a permutation's numbers, each with its line.</summary>
internal sealed record WordList(IReadOnlyList<(string Text, int Line)> Words)
{
    /// <summary>The base that the file declares, if any.</summary>
    public int? Radix { get; init; }

    /// <summary>The array's name in a source file.</summary>
    public string? Array { get; init; }

    /// <summary>What was assumed in finding them.</summary>
    public string? Assumption { get; init; }
}

/// <summary>Finds the words of a permutation file.</summary>
internal static partial class PermutationWords
{
    /// <summary>One list, or one for each array of a source file or each way to read a ROM's bytes.</summary>
    public static IEnumerable<WordList> Of(string text, string path)
    {
        if (RomFile.Read(text, path) is { } rom)
            return rom;
        WordList[] arrays = SourceLiterals.MayBeSource(text) ? [.. Arrays(text)] : [];
        return arrays.Length > 0 ? arrays : [Listed(text, path)];
    }

    private static IEnumerable<WordList> Arrays(string text)
    {
        static IEnumerable<(string, int)> Words(Literal leaf) =>
            leaf.Name is [>= '0' and <= '9', ..]
                ? [(leaf.Name, leaf.Line), (leaf.Text, leaf.Line)]
                : [(leaf.Text, leaf.Line)];

        return from variable in SourceLiterals.Read(text)
            from array in variable.Items?.Any(item => item is { Name: not null, Items: not null }) == true
                ? variable.Items
                : [variable]
            where array.Items is [_, ..]
            select new WordList([.. array.Leaves().SelectMany(Words)])
            {
                Array = array.Name,
                Assumption = array.Name is null ? null : $"the array {array.Name} is read",
            };
    }

    /// <summary>
    /// Lines before the first number are headings. An @ address, as $readmemh takes it, must fit its place.
    /// </summary>
    private static WordList Listed(string text, string path)
    {
        List<(string Text, int Line)> words = [];
        List<string> headings = [];
        string[] lines = text.Split('\n');
        string[][] rows = [.. lines.Select(Items)];
        int? width = WidthBeforeRemarks(rows);
        foreach ((int index, string[] row) in rows.Index())
        {
            string[] filled = width is int numbers && LeadingNumerals(row) == numbers ? row[..numbers] : row;
            if (words.Count == 0 && IsHeading(filled) && !(headings.Count > 0 && IsDamagedRow(lines, rows, index)))
            {
                headings.Add(lines[index].Trim());
                continue;
            }

            foreach (string item in filled)
            {
                if (item[0] != '@')
                {
                    words.Add((item, index + 1));
                }
                else if (PermutationReading.Number(item[1..], 16) != words.Count)
                {
                    throw new InvalidInputException(
                        $"The address {ValueText.Shortened(item)} on line {index + 1} of '{path}' leaves a gap, or "
                            + "goes back."
                    );
                }
            }
        }

        string heading = ValueText.Shortened(string.Join(' ', headings));
        if (words.Count == 0 && headings.Count > 0)
            return new WordList([(heading, 1)]);
        List<string> assumptions = [];
        if (headings.Count > 0)
            assumptions.Add($"'{heading}' is taken as a heading");
        if (width is not null)
            assumptions.Add("the words after the numbers of each line are taken as remarks");
        return new WordList(words) { Assumption = assumptions.Count == 0 ? null : string.Join("; ", assumptions) };
    }

    private static string[] Items(string line) =>
        Array.FindAll(Separator().Split(ValueText.Plain(Comment().Replace(line, ""))), item => item.Length > 0);

    private static int LeadingNumerals(string[] row) => row.TakeWhile(item => Numeral().IsMatch(item)).Count();

    private static bool IsHeading(string[] row) =>
        row.Any(item => !Numeral().IsMatch(item)) && row.Count(Numeral().IsMatch) < 4;

    /// <summary>Unlike "K = 40", the line "n/a,0" is no setting, and has the form of the next line.</summary>
    private static bool IsDamagedRow(string[] lines, string[][] rows, int index) =>
        index + 1 < rows.Length
        && rows[index].Any(Numeral().IsMatch)
        && rows[index + 1] is [_, _, ..] next
        && !IsHeading(next)
        && lines[index].AsSpan().IndexOfAny('=', ':') < 0
        && lines[index].Count(",;\t".Contains) is > 0 and int separators
        && separators == lines[index + 1].Count(",;\t".Contains);

    /// <summary>The count of numbers that every line under the headings starts with, if words follow on some.</summary>
    private static int? WidthBeforeRemarks(string[][] rows)
    {
        string[][] body = [.. rows.SkipWhile(row => LeadingNumerals(row) == 0).Where(row => row.Length > 0)];
        if (body.Length < Limits.MinLength)
            return null;
        int width = LeadingNumerals(body[0]);
        bool isTable = body.All(row => LeadingNumerals(row) == width);
        return isTable && body.Any(row => row.Length > width) ? width : null;
    }

    [GeneratedRegex("(?:[#%]|//|--).*")]
    private static partial Regex Comment();

    [GeneratedRegex("""->|=>|[\s,;:|="()\[\]{}]""")]
    private static partial Regex Separator();

    /// <summary>A lone letter heads a column; a word of a ROM is padded or has a digit.</summary>
    [GeneratedRegex(@"^(?:[-+@]?[0-9][\w.'+]*|@?[0-9a-fA-F]{2,8})$")]
    private static partial Regex Numeral();
}
