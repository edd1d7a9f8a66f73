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
        foreach ((int index, string line) in text.Split('\n').Index())
        {
            string[] items = Separator().Split(ValueText.Plain(Comment().Replace(line, "")));
            string[] filled = Array.FindAll(items, item => item.Length > 0);
            if (words.Count == 0 && filled.Any(item => !Numeral().IsMatch(item)) && filled.Count(Numeral().IsMatch) < 4)
            {
                headings.Add(line.Trim());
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
        return words.Count == 0 && headings.Count > 0
            ? new WordList([(heading, 1)])
            : new WordList(words) { Assumption = headings.Count == 0 ? null : $"'{heading}' is taken as a heading" };
    }

    [GeneratedRegex("(?:[#%]|//|--).*")]
    private static partial Regex Comment();

    [GeneratedRegex("""->|=>|[\s,;:|="()\[\]{}]""")]
    private static partial Regex Separator();

    /// <summary>A lone letter heads a column; a word of a ROM is padded or has a digit.</summary>
    [GeneratedRegex(@"^(?:[-+@]?[0-9][\w.'+]*|@?[0-9a-fA-F]{2,8})$")]
    private static partial Regex Numeral();
}
