using System.Globalization;
using ArpSearch.Interleavers;

namespace ArpSearch.Formats.Options;

/// <summary>A permutation as indices separated by anything but digits. Lines from # or % on are comments.</summary>
internal static class PermutationFile
{
    /// <summary>Reads K indices, or AFF3CT's user file, which puts 1 and K before them.</summary>
    public static int[] Read(string path, int? k)
    {
        (int Value, int Line)[] numbers =
        [
            .. from line in UserFile.ReadText(path).Split('\n').Index()
               from item in Spelling.Items(line.Item.Split('#', '%')[0].Replace('"', ' '))
               select (Index(item, line.Index + 1, path), line.Index + 1),
        ];

        // A zero-based permutation of n + 2 indices could also start with 1 and n, but would hold n + 1 as well.
        if (numbers is [(1, _), (int size, _), ..] && size == numbers.Length - 2 && (k is null ? numbers.All(number => number.Value <= size) : k == size))
            numbers = numbers[2..];
        if (numbers.Length == 0)
            throw new InvalidInputException($"'{path}' holds no index. Write π(0), π(1), … there, zero-based.");
        int[] indices = [.. numbers.Select(number => number.Value)];
        if (indices.All(index => index < indices.Length) && ExplicitInterleaver.FirstRepeat(indices) is (int first, int second))
        {
            throw new InvalidInputException(
                $"Index {indices[first]} is repeated in '{path}', at position {first} (line {numbers[first].Line}) and position {second} " +
                $"(line {numbers[second].Line}). Give each of 0…{indices.Length - 1} once.");
        }

        return indices;
    }

    private static int Index(string item, int line, string path) =>
        decimal.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal index) && index is >= 0 and <= int.MaxValue && index % 1 == 0
            ? (int)index
            : throw new InvalidInputException(
                $"'{Spelling.Shortened(item)}' on line {line} of '{path}' is not an index. " +
                "The file holds only whole numbers from 0; start other lines with #.");
}
