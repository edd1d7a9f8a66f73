using ArpSearch.Interleavers;

namespace ArpSearch.Codes;

/// <summary>The LTE turbo code as the standard sends it.</summary>
internal static class LteCode
{
    /// <summary>The extension's mother code, of rate 1/5.</summary>
    public static ConstituentCode Extended { get; } = ConstituentCode.Parse("13", "15", "17");

    /// <summary>
    /// Filler bits up to the next size of the table, tail bits, and the circular buffer from redundancy version 0.
    /// </summary>
    public static TurboCode For(int k, int length, ConstituentCode? constituent = null)
    {
        QppInterleaver interleaver = LteInterleavers.AtLeast(k);
        return new TurboCode(
            interleaver,
            new RateMatching(RateMatchingScheme.CircularBuffer, length),
            constituent,
            Termination.Lte,
            interleaver.Length == k ? null : new Filling(interleaver.Length - k)
        );
    }
}
