using ArpSearch.Workflows.Files;

namespace ArpSearch.Workflows.Options;

/// <summary>A permutation in a file: a list of indices, two columns, an array literal, or the image of a ROM.</summary>
internal static class PermutationFile
{
    /// <summary>Returns it zero-based. FILE:NAME chooses one array of a source file.</summary>
    public static int[] Read(string reference, int? k, Action<string>? note = null)
    {
        int colon = reference.LastIndexOf(':');
        bool hasName = colon > 0 && !File.Exists(reference) && File.Exists(reference[..colon]);
        string path = hasName ? reference[..colon] : reference;
        return Read(UserFile.ReadText(path), path, k, note, hasName ? reference[(colon + 1)..] : null);
    }

    public static int[] Read(string text, string path, int? k, Action<string>? note, string? array = null)
    {
        WordList[] lists = [.. PermutationWords.Of(text, path).Where(list => array is null || list.Array == array)];
        if (lists.Length == 0 && array is not null)
            throw new InvalidInputException($"'{path}' has no array named {array}. Check the name.");
        if (lists.All(list => list.Words.Count == 0))
            throw new InvalidInputException($"'{path}' holds no index. Write π(0), π(1), … there.");

        PermutationReading[] valid =
        [
            .. lists.Select(list => PermutationReading.Best(list, k)).Where(reading => reading.Problem is null),
        ];
        if (valid.Length == 0)
        {
            throw new InvalidInputException(
                $"'{path}': {PermutationReading.Best(lists.MaxBy(list => list.Words.Count)!, k).Problem}"
            );
        }
        PermutationReading chosen = Choose(valid, path, k);
        if (chosen.Assumptions.Count > 0)
            note?.Invoke($"In '{path}', {string.Join("; ", chosen.Assumptions)}.");
        return chosen.Indices;
    }

    /// <summary>K and a permutation of K is also a permutation of K + 1; only a given length can tell.</summary>
    public static bool StartsWithLength(int[] numbers, int? k) =>
        numbers is [int first, _, ..] && first == numbers.Length - 1 && (k ?? first) == first;

    /// <summary>Short arrays such as masks may be permutations by chance, so only the longest compete.</summary>
    private static PermutationReading Choose(PermutationReading[] valid, string path, int? k)
    {
        int length = valid.Any(reading => reading.Indices.Length == k)
            ? k!.Value
            : valid.Max(reading => reading.Indices.Length);
        PermutationReading[] rivals = [.. valid.Where(reading => reading.Indices.Length == length)];
        if (Array.Find(rivals, other => !other.Indices.SequenceEqual(rivals[0].Indices)) is not { } second)
            return rivals[0];
        throw new InvalidInputException(
            $"'{path}' holds two permutations of {length}: {rivals[0].Describe()}, and {second.Describe()}. "
                + "Name the one that gives the natural position of each interleaved one, as in "
                + $"{path}:{rivals[0].Source.Array}."
        );
    }
}
