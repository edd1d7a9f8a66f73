using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Reading;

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
        try
        {
            WordList[] lists = Array.FindAll(PermutationWords.Of(text), list => list.Words.Count > 0);
            if (lists.Length == 0)
                throw new InvalidInputException("It holds no index. Write π(0), π(1), … there.");
            lists = Array.FindAll(lists, list => array is null || list.Array == array);
            if (lists.Length == 0)
                throw new InvalidInputException($"It has no array named {array}. Check the name.");
            PermutationReading chosen = Choose([.. lists.Select(list => PermutationReading.Best(list, k))], path, k);
            if (chosen.Assumptions.Count > 0)
                note?.Invoke($"In '{path}', {chosen.Assumed}.");
            return chosen.Indices;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"'{path}': {error.Message}");
        }
    }

    /// <summary>Short arrays such as masks may be permutations by chance, so only the longest compete.</summary>
    private static PermutationReading Choose(PermutationReading[] readings, string path, int? k)
    {
        PermutationReading[] valid = Array.FindAll(readings, reading => reading.Problem is null);
        PermutationReading best = valid.MaxBy(reading => (reading.Indices.Length == k, reading.Indices.Length))
            ?? throw new InvalidInputException(readings.MaxBy(reading => reading.Source.Words.Count)!.Problem!);
        bool IsRival(PermutationReading other) =>
            other.Indices.Length == best.Indices.Length && !other.Indices.SequenceEqual(best.Indices);
        return Array.Find(valid, IsRival) is not { } rival
            ? best
            : throw new InvalidInputException(
                $"It holds two permutations of {best.Indices.Length}: {best.Describe()}, and {rival.Describe()}. "
                    + "Name the one that gives the natural position of each interleaved one, as in "
                    + $"{path}:{best.Source.Array}."
            );
    }
}
