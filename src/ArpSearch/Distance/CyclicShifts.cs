using System.Runtime.CompilerServices;
using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>
/// The cyclic shifts of a message by the multiples of a period. A message is the ascending positions of its ones.
/// </summary>
internal static class CyclicShifts
{
    /// <summary>Those that put no 1 on a filler, starting from the message itself.</summary>
    public static IEnumerable<int[]> ClearOfFillers(int[] ones, int period, TurboCode code)
    {
        int length = code.Mother.Length;
        for (int shift = 0; shift < length; shift += period)
        {
            int[] shifted = [.. ones.Select(position => (position + shift) % length).Order()];
            if (!Array.Exists(shifted, code.IsFiller))
                yield return shifted;
        }
    }

    /// <summary>
    /// A hash that they all share, of each one's class and its gap to the one before. Proofs do not rely on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Key(ReadOnlySpan<int> ones, int period, int length)
    {
        ulong key = 0;
        for (int i = 0; i < ones.Length; i++)
        {
            int gap = GapTables.Wrap(ones[i] - ones[i == 0 ? ^1 : i - 1], length);
            key += RandomStream.At((ulong)(ones[i] % period), gap);
        }

        return key;
    }
}
