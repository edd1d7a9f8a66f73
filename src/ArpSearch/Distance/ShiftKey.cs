using System.Runtime.CompilerServices;

namespace ArpSearch.Distance;

/// <summary>A hash of a message that is the same for all its cyclic shifts by a period. Proofs do not rely on it.</summary>
internal static class ShiftKey
{
    /// <summary>Sums over the ascending ones a hash of each one's class and its gap to the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ReadOnlySpan<int> ones, int period, int length)
    {
        ulong key = 0;
        for (int i = 0; i < ones.Length; i++)
            key += RandomStream.At((ulong)(ones[i] % period), GapTables.Wrap(ones[i] - ones[i == 0 ? ^1 : i - 1], length));
        return key;
    }
}
