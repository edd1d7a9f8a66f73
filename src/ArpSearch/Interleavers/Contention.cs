namespace ArpSearch.Interleavers;

/// <summary>Whether parallel decoder windows ever reach for the same memory bank at once.</summary>
internal static class Contention
{
    /// <summary>
    /// With W = K / <paramref name="degree"/>: at each offset j &lt; W the banks ⌊π(j + tW)/W⌋ differ for all t, and
    /// likewise for the inverse.
    /// </summary>
    public static bool IsFree(Interleaver interleaver, int degree) =>
        interleaver.Length % degree == 0 && IsFree(interleaver.Forward, degree) && IsFree(interleaver.Inverse, degree);

    private static bool IsFree(int[] permutation, int degree)
    {
        int window = permutation.Length / degree;
        int[] lastUsed = new int[degree];
        for (int offset = 0; offset < window; offset++)
        {
            for (int i = offset; i < permutation.Length; i += window)
            {
                int bank = permutation[i] / window;
                if (lastUsed[bank] == offset + 1)
                    return false;
                lastUsed[bank] = offset + 1;
            }
        }

        return true;
    }
}
