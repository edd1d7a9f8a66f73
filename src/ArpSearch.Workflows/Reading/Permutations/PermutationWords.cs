using System.Globalization;
using System.Text.RegularExpressions;

namespace ArpSearch.Workflows.Reading;

internal readonly record struct Word(string Text, int Line);

/// <summary>The words of a file that may be a permutation's numbers, and their base if the file declares it.</summary>
internal sealed record WordList(IReadOnlyList<Word> Words, NumberStyles? Radix = null, params string[] Assumptions)
{
    /// <summary>The array's name in a source file.</summary>
    public string? Array { get; init; }
}

/// <summary>Finds the words of a permutation file.</summary>
internal static partial class PermutationWords
{
    /// <summary>One list, or one for each array of a source file or each way to read a ROM's bytes.</summary>
    public static WordList[] Of(string text)
    {
        if (RomFile.Read(text) is { } rom)
            return rom;
        WordList[] arrays = SourceLiterals.MayBeSource(text) ? [.. SourceLiterals.Read(text).SelectMany(Arrays)] : [];
        return arrays.Length > 0 ? arrays : [Listed(text)];
    }

    /// <summary>The keys of a dictionary are a column of their own.</summary>
    private static IEnumerable<WordList> Arrays(Literal value)
    {
        if (value.IsRecord || value.Items is null)
            return value.Items?.SelectMany(Arrays) ?? [];
        static Word[] Key(Literal leaf) => leaf.Name is null ? [] : [new(leaf.Name, leaf.Line)];
        Word[] words = [.. value.Leaves().SelectMany(leaf => Key(leaf).Append(new Word(leaf.Text, leaf.Line)))];
        string[] assumed = value.Name is null ? [] : [$"the array {value.Name} is read"];
        return [new WordList(words, null, assumed) { Array = value.Name }];
    }

    /// <summary>Words above the numbers are headings. Words after as many numbers on each line are remarks.</summary>
    private static WordList Listed(string text)
    {
        IEnumerable<Word> all = text.Split('\n').Select((line, index) => new Word(line.Trim(), index + 1));
        Word[] lines = [.. all.Where(line => Items(line.Text).Length > 0)];
        Word[] headings = [.. lines.SkipLast(1).TakeWhile((line, at) => IsHeading(line.Text, lines[at + 1].Text))];
        (string[] Items, int Line)[] rows = [.. lines.Skip(headings.Length).Select(row => (Items(row.Text), row.Line))];
        int[] widths = [.. rows.Select(row => row.Items.TakeWhile(IsNumeral).Count()).Distinct()];
        int width = rows.Length >= Limits.MinLength && widths is [> 0] ? widths[0] : int.MaxValue;
        List<Word> words = [];
        foreach (Word word in rows.SelectMany(row => row.Items.Take(width), (row, item) => new Word(item, row.Line)))
        {
            // An @ address, as $readmemh takes it, must fit its place.
            if (word.Text[0] != '@')
                words.Add(word);
            else if (PermutationReading.Number(word.Text[1..], NumberStyles.HexNumber) != words.Count)
                throw new InvalidInputException($"The address on line {word.Line} leaves a gap, or goes back.");
        }

        string heading = ValueText.Shortened(string.Join(' ', headings.Select(line => line.Text)));
        if (
            headings.Length > 0
            && rows.Length > 1
            && rows.Index().All(row => row.Item.Items.SequenceEqual([$"{row.Index}"]))
        )
        {
            throw new InvalidInputException($"Below '{heading}' the lines only count up. Add the column of π(i).");
        }
        List<string> assumed = headings.Length == 0 ? [] : [$"'{heading}' is taken as a heading"];
        if (rows.Any(row => row.Items.Length > width))
            assumed.Add("the words after the numbers of each line are taken as remarks");
        return new WordList(words, null, [.. assumed]);
    }

    private static string[] Items(string line) =>
        Array.FindAll(Separator().Split(ValueText.Plain(Comment().Replace(line, ""))), item => item.Length > 0);

    private static bool IsNumeral(string item) => Numeral().IsMatch(item);

    /// <summary>Unlike "K = 40", the line "n/a,0" is a damaged row: it has the shape of the next line.</summary>
    private static bool IsHeading(string line, string next)
    {
        static string Marks(string text) => string.Concat(text.Where(",;\t=:".Contains));
        int numerals = Items(line).Count(IsNumeral);
        int columns = Items(next).TakeWhile(IsNumeral).Count();
        bool isDamagedRow = columns > 1 && numerals >= columns - 1 && Marks(line) == Marks(next);
        return numerals < Math.Min(4, Items(line).Length) && !isDamagedRow;
    }

    /// <summary>A spreadsheet's #N/A or #DIV/0! is a lost value, and no comment.</summary>
    [GeneratedRegex("(?:#(?!N/A|[A-Z/0]+[!?])|%|//|--).*")]
    private static partial Regex Comment();

    [GeneratedRegex("""->|=>|[\s,;:|="()\[\]{}]""")]
    private static partial Regex Separator();

    /// <summary>A lone letter heads a column; a word of a ROM is padded or has a digit.</summary>
    [GeneratedRegex(@"^(?:[-+@]?[0-9][\w.'+\uFFFD]*|@?[0-9a-fA-F]{2,8})$")]
    private static partial Regex Numeral();
}
