using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArpSearch.Simulation;

/// <summary>Compares blocks of decisions, which hold a word for each position and in it a bit for each lane.</summary>
internal static class WrongBits
{
    /// <summary>The lanes in which two blocks of decisions differ anywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Differing(ReadOnlySpan<uint> a, ReadOnlySpan<uint> b)
    {
        ReadOnlySpan<Vector<uint>> wideA = MemoryMarshal.Cast<uint, Vector<uint>>(a);
        ReadOnlySpan<Vector<uint>> wideB = MemoryMarshal.Cast<uint, Vector<uint>>(b);
        Vector<uint> wide = default;
        for (int i = 0; i < wideA.Length; i++)
            wide |= wideA[i] ^ wideB[i];
        uint lanes = 0;
        for (int i = 0; i < Vector<uint>.Count; i++)
            lanes |= wide[i];
        for (int i = wideA.Length * Vector<uint>.Count; i < a.Length; i++)
            lanes |= a[i] ^ b[i];
        return lanes;
    }

    /// <summary>The positions at which they differ in one lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Count(ReadOnlySpan<uint> a, ReadOnlySpan<uint> b, int lane)
    {
        ReadOnlySpan<Vector<uint>> wideA = MemoryMarshal.Cast<uint, Vector<uint>>(a);
        ReadOnlySpan<Vector<uint>> wideB = MemoryMarshal.Cast<uint, Vector<uint>>(b);
        Vector<uint> wide = default;
        for (int i = 0; i < wideA.Length; i++)
            wide += ((wideA[i] ^ wideB[i]) >>> lane) & Vector<uint>.One;
        uint count = Vector.Sum(wide);
        for (int i = wideA.Length * Vector<uint>.Count; i < a.Length; i++)
            count += ((a[i] ^ b[i]) >> lane) & 1;
        return (int)count;
    }
}
