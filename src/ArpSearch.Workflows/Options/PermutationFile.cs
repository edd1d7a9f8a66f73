using System.Globalization;
using ArpSearch.Interleavers;
using ArpSearch.Workflows.Files;

namespace ArpSearch.Workflows.Options;

/// <summary>A permutation as indices separated by anything but digits. Lines from # or % on are comments.</summary>
internal static class PermutationFile
{
    /// <summary>Reads K indices, which may follow K, or 1 and K as in AFF3CT's user file.</summary>
    public static int[] Read(string path, int? k, Action<string>? note = null)
    {
        (int Value, int Line)[] numbers =
        [
            .. from line in UserFile.ReadText(path).Split('\n').Index()
            from item in ValueText.Items(line.Item.Split('#', '%')[0].Replace('"', ' '))
            select (Index(item, line.Index + 1, path), line.Index + 1),
        ];

        // A zero-based permutation of n + 2 indices could also start with 1 and n, but would hold n + 1 as well.
        if (
            numbers is [(1, _), (int size, _), ..]
            && size == numbers.Length - 2
            && (k is null ? numbers.All(number => number.Value <= size) : k == size)
        )
        {
            numbers = numbers[2..];
        }
        else if (StartsWithLength([.. numbers.Select(number => number.Value)], k))
        {
            string taken = $"The first number of '{path}', {numbers[0].Value}, is taken as the length.";
            string other = $" The file could also be a permutation of {numbers.Length}; --k decides.";
            note?.Invoke(k is null ? taken + other : taken);
            numbers = numbers[1..];
        }

        if (numbers.Length == 0)
            throw new InvalidInputException($"'{path}' holds no index. Write π(0), π(1), … there, zero-based.");
        int[] indices = [.. numbers.Select(number => number.Value)];
        if (
            indices.All(index => index < indices.Length)
            && ExplicitInterleaver.FirstRepeat(indices) is (int first, int second)
        )
        {
            throw new InvalidInputException(
                $"Index {indices[first]} is repeated in '{path}', "
                    + $"at position {first} (line {numbers[first].Line}) and position {second} "
                    + $"(line {numbers[second].Line}). Give each of 0…{indices.Length - 1} once."
            );
        }

        return indices;
    }

    /// <summary>K and a permutation of K is also a permutation of K + 1; only a given length can tell.</summary>
    public static bool StartsWithLength(int[] numbers, int? k) =>
        numbers is [int first, _, ..] && first == numbers.Length - 1 && (k ?? first) == first;

    private static int Index(string item, int line, string path) =>
        decimal.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal index)
        && index is >= 0 and <= int.MaxValue
        && index % 1 == 0
            ? (int)index
            : throw new InvalidInputException(
                $"'{ValueText.Shortened(item)}' on line {line} of '{path}' is not an index. "
                    + "The file holds only whole numbers from 0; start other lines with #."
            );
}
