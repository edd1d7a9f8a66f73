namespace ArpSearch.Interleavers;

/// <summary>Any permutation, given index by index.</summary>
/// <param name="permutation">π(0), π(1), …, zero-based.</param>
public sealed class ExplicitInterleaver(IReadOnlyList<int> permutation) : Interleaver(Checked([.. permutation]))
{
    internal override string Describe() => $"explicit {string.Join(',', Forward)}";

    /// <summary>The first two positions that hold the same index, if any. Every index must be in range.</summary>
    internal static (int First, int Second)? FirstRepeat(int[] indices)
    {
        int[] seenAt = new int[indices.Length];
        for (int i = 0; i < indices.Length; i++)
        {
            if (seenAt[indices[i]] != 0)
                return (seenAt[indices[i]] - 1, i);
            seenAt[indices[i]] = i + 1;
        }

        return null;
    }

    private static int[] Checked(int[] indices)
    {
        int k = indices.Length;
        Limits.CheckLength(k);
        int outside = Array.FindIndex(indices, index => index < 0 || index >= k);
        if (outside >= 0)
        {
            throw new InvalidInputException(
                $"Index {indices[outside]} at position {outside} is outside 0…{k - 1}. Indices are zero-based; "
                    + "subtract 1 from a one-based list."
            );
        }

        return FirstRepeat(indices) is (int first, int second)
            ? throw new InvalidInputException(
                $"Index {indices[first]} is repeated, at positions {first} and {second} (counted from 0). "
                    + $"Give each of 0…{k - 1} once."
            )
            : indices;
    }
}
