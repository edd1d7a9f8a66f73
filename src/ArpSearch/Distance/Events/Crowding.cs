using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArpSearch.Distance;

/// <summary>
/// Which positions of a circle may lie within reach of an uncovered 1. It counts those ones for each block of 16
/// positions, so that adding one is a single vector sum. Under 256 positions are within reach of a block.
/// </summary>
internal readonly struct Crowding(int length)
{
    private const int BlockBits = 4;
    private const int Margin = 4 * GapTables.LongestHorizon;

    private readonly byte[] counts = new byte[((length + (2 * Margin)) >> BlockBits) + Vector128<byte>.Count + 1];

    /// <summary>False only if every uncovered 1 is out of reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool At(int position) => counts[(position + Margin) >> BlockBits] != 0;

    /// <summary>Adds a 1 with a change of 1, and removes it with −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(int position, int reach, int change)
    {
        ChangeOnALine(position, reach, change);
        if (position < reach)
            ChangeOnALine(position + length, reach, change);
        if (position + reach >= length)
            ChangeOnALine(position - length, reach, change);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChangeOnALine(int position, int reach, int change)
    {
        int first = (position - reach + Margin) >> BlockBits;
        int last = (position + reach + Margin) >> BlockBits;
        Vector128<sbyte> covered = Vector128.GreaterThan(
            Vector128.Create((sbyte)(last - first + 1)),
            Vector128<sbyte>.Indices
        );
        (Vector128.Create(counts, first) + (covered.AsByte() & Vector128.Create((byte)change))).CopyTo(counts, first);
    }
}
