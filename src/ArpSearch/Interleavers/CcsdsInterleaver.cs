namespace ArpSearch.Interleavers;

/// <summary>The interleaver of the CCSDS turbo code (CCSDS 101.0-B-6, section 4.2).</summary>
/// <param name="k">The block length: 1784, 3568, 7136 or 8920.</param>
/// <exception cref="InvalidInputException">The length is none of them.</exception>
public sealed class CcsdsInterleaver(int k) : Interleaver(Permutation(k))
{
    private static readonly int[] Primes = [31, 37, 43, 47];

    /// <summary>The block lengths of the standard.</summary>
    public static IReadOnlyList<int> Sizes { get; } = [1784, 3568, 7136, 8920];

    internal override string Describe() => $"ccsds {Length}";

    private static int[] Permutation(int k)
    {
        if (!Sizes.Contains(k))
        {
            throw new InvalidInputException(
                $"K = {k} is not a CCSDS size; the nearest: {Arithmetic.Nearest(k, 1, Sizes[^1], Sizes.Contains)}."
            );
        }
        int k2 = k / 8;
        int Position(int s)
        {
            int m = s % 2;
            (int i, int j) = Math.DivRem(s / 2, k2);
            int t = ((19 * i) + 1) % 4;
            int c = ((Primes[t] * j) + (21 * m)) % k2;
            return (2 * t) + (8 * c) + 1 - m;
        }

        return [.. Enumerable.Range(0, k).Select(Position)];
    }
}
