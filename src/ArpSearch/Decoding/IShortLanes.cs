using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace ArpSearch.Decoding;

/// <summary>The operations on 16-bit lanes that the decoders need, at one vector width.</summary>
internal interface IShortLanes<TVector>
    where TVector : unmanaged
{
    static abstract TVector Broadcast(short value);

    /// <summary>Saturates, like <see cref="Subtract"/>.</summary>
    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    static abstract TVector Min(TVector a, TVector b);

    static abstract TVector Max(TVector a, TVector b);

    /// <summary>(a·factor + 2¹⁴) >> 15: a rounded product with a fraction.</summary>
    static abstract TVector Scale(TVector a, TVector factor);

    /// <summary>Lane l of the result is lane indices[l] of a.</summary>
    static abstract TVector Shuffle(TVector a, TVector indices);

    static abstract TVector Select(TVector mask, TVector whenSet, TVector otherwise);

    /// <summary>Bit l is set where lane l is negative.</summary>
    static abstract uint Negative(TVector a);
}

internal readonly struct ShortLanes512 : IShortLanes<Vector512<short>>
{
    public static Vector512<short> Broadcast(short value) => Vector512.Create(value);

    public static Vector512<short> Add(Vector512<short> a, Vector512<short> b) => Vector512.AddSaturate(a, b);

    public static Vector512<short> Subtract(Vector512<short> a, Vector512<short> b) => Vector512.SubtractSaturate(a, b);

    public static Vector512<short> Min(Vector512<short> a, Vector512<short> b) => Vector512.Min(a, b);

    public static Vector512<short> Max(Vector512<short> a, Vector512<short> b) => Vector512.Max(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<short> Scale(Vector512<short> a, Vector512<short> factor) =>
        Avx512BW.IsSupported
            ? Avx512BW.MultiplyHighRoundScale(a, factor)
            : Vector512.Create(
                ShortLanes256.Scale(a.GetLower(), factor.GetLower()),
                ShortLanes256.Scale(a.GetUpper(), factor.GetUpper())
            );

    public static Vector512<short> Shuffle(Vector512<short> a, Vector512<short> indices) =>
        Vector512.ShuffleNative(a, indices);

    public static Vector512<short> Select(
        Vector512<short> mask,
        Vector512<short> whenSet,
        Vector512<short> otherwise
    ) => Vector512.ConditionalSelect(mask, whenSet, otherwise);

    public static uint Negative(Vector512<short> a) => (uint)a.ExtractMostSignificantBits();
}

internal readonly struct ShortLanes256 : IShortLanes<Vector256<short>>
{
    public static Vector256<short> Broadcast(short value) => Vector256.Create(value);

    public static Vector256<short> Add(Vector256<short> a, Vector256<short> b) => Vector256.AddSaturate(a, b);

    public static Vector256<short> Subtract(Vector256<short> a, Vector256<short> b) => Vector256.SubtractSaturate(a, b);

    public static Vector256<short> Min(Vector256<short> a, Vector256<short> b) => Vector256.Min(a, b);

    public static Vector256<short> Max(Vector256<short> a, Vector256<short> b) => Vector256.Max(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<short> Scale(Vector256<short> a, Vector256<short> factor) =>
        Avx2.IsSupported
            ? Avx2.MultiplyHighRoundScale(a, factor)
            : Vector256.Create(
                ShortLanes128.Scale(a.GetLower(), factor.GetLower()),
                ShortLanes128.Scale(a.GetUpper(), factor.GetUpper())
            );

    public static Vector256<short> Shuffle(Vector256<short> a, Vector256<short> indices) =>
        Vector256.ShuffleNative(a, indices);

    public static Vector256<short> Select(
        Vector256<short> mask,
        Vector256<short> whenSet,
        Vector256<short> otherwise
    ) => Vector256.ConditionalSelect(mask, whenSet, otherwise);

    public static uint Negative(Vector256<short> a) => a.ExtractMostSignificantBits();
}

internal readonly struct ShortLanes128 : IShortLanes<Vector128<short>>
{
    public static Vector128<short> Broadcast(short value) => Vector128.Create(value);

    public static Vector128<short> Add(Vector128<short> a, Vector128<short> b) => Vector128.AddSaturate(a, b);

    public static Vector128<short> Subtract(Vector128<short> a, Vector128<short> b) => Vector128.SubtractSaturate(a, b);

    public static Vector128<short> Min(Vector128<short> a, Vector128<short> b) => Vector128.Min(a, b);

    public static Vector128<short> Max(Vector128<short> a, Vector128<short> b) => Vector128.Max(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<short> Scale(Vector128<short> a, Vector128<short> factor)
    {
        if (Ssse3.IsSupported)
            return Ssse3.MultiplyHighRoundScale(a, factor);
        if (AdvSimd.IsSupported)
            return AdvSimd.MultiplyRoundedDoublingSaturateHigh(a, factor);
        Vector128<int> half = Vector128.Create(1 << 14);
        return Vector128.Narrow(
            ((Vector128.WidenLower(a) * Vector128.WidenLower(factor)) + half) >> 15,
            ((Vector128.WidenUpper(a) * Vector128.WidenUpper(factor)) + half) >> 15
        );
    }

    public static Vector128<short> Shuffle(Vector128<short> a, Vector128<short> indices) =>
        Vector128.ShuffleNative(a, indices);

    public static Vector128<short> Select(
        Vector128<short> mask,
        Vector128<short> whenSet,
        Vector128<short> otherwise
    ) => Vector128.ConditionalSelect(mask, whenSet, otherwise);

    public static uint Negative(Vector128<short> a) => a.ExtractMostSignificantBits();
}
