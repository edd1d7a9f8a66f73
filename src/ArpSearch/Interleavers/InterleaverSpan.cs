namespace ArpSearch.Interleavers;

/// <summary>The circular span: how far apart an interleaver keeps any two bits, summed over both orders.</summary>
internal static class InterleaverSpan
{
    /// <summary>⌊√(2K)⌋, which no interleaver exceeds (Boutillon and Gnaedig, 2005).</summary>
    public static int UpperBound(int k) => (int)Math.Sqrt(2.0 * k);

    public static int Of(Interleaver interleaver)
    {
        int k = interleaver.Length;
        int best = k;
        for (int i = 0; i < interleaver.Period; i++)
        {
            for (int step = 1; step < best && step <= k / 2; step++)
                best = Math.Min(best, step + Arithmetic.Lee(interleaver[i], interleaver[(i + step) % k], k));
        }

        return best;
    }

    /// <summary>
    /// The span of π(i) = P·i over pairs whose distance is a multiple of <paramref name="q"/>: what no choice of S can
    /// change.
    /// </summary>
    public static int OfRegular(int k, int p, int q)
    {
        int best = k;
        for (int step = q; step < best && step <= k / 2; step += q)
            best = Math.Min(best, step + Arithmetic.Lee((int)((long)p * step % k), 0, k));
        return best;
    }
}
