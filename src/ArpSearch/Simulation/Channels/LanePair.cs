using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ArpSearch.Simulation;

/// <summary>
/// Two vectors that act as one of twice the width. Noise and LLRs come from long chains of dependent operations, and a
/// processor overlaps two chains much better when their instructions alternate. The JIT stops inlining after about
/// thirty such operations, so a method must hold no more.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct LanePair<T>(T low, T high) : IFloatLanes<LanePair<T>>
    where T : unmanaged, IFloatLanes<T>
{
    public readonly T Low = low;
    public readonly T High = high;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> operator +(LanePair<T> a, LanePair<T> b) => new(a.Low + b.Low, a.High + b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> operator -(LanePair<T> a, LanePair<T> b) => new(a.Low - b.Low, a.High - b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> operator *(LanePair<T> a, LanePair<T> b) => new(a.Low * b.Low, a.High * b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> operator /(LanePair<T> a, LanePair<T> b) => new(a.Low / b.Low, a.High / b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> operator &(LanePair<T> a, LanePair<T> b) => new(a.Low & b.Low, a.High & b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> operator ^(LanePair<T> a, LanePair<T> b) => new(a.Low ^ b.Low, a.High ^ b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> operator <<(LanePair<T> a, int shift) => new(a.Low << shift, a.High << shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> operator >>>(LanePair<T> a, int shift) => new(a.Low >>> shift, a.High >>> shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> Of(float value) => new(T.Of(value), T.Of(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> OfBits(uint bits) => new(T.OfBits(bits), T.OfBits(bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> AddBits(LanePair<T> a, LanePair<T> b) =>
        new(T.AddBits(a.Low, b.Low), T.AddBits(a.High, b.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> ToFloat(LanePair<T> integers) => new(T.ToFloat(integers.Low), T.ToFloat(integers.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> MultiplyAdd(LanePair<T> a, LanePair<T> b, LanePair<T> c) =>
        new(T.MultiplyAdd(a.Low, b.Low, c.Low), T.MultiplyAdd(a.High, b.High, c.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> Sqrt(LanePair<T> a) => new(T.Sqrt(a.Low), T.Sqrt(a.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> Min(LanePair<T> a, LanePair<T> b) => new(T.Min(a.Low, b.Low), T.Min(a.High, b.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> Max(LanePair<T> a, LanePair<T> b) => new(T.Max(a.Low, b.Low), T.Max(a.High, b.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> BitsEqual(LanePair<T> a, LanePair<T> b) =>
        new(T.BitsEqual(a.Low, b.Low), T.BitsEqual(a.High, b.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> RotateLeft(LanePair<T> a, [ConstantExpected] byte bits) =>
        new(T.RotateLeft(a.Low, bits), T.RotateLeft(a.High, bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyNegative(LanePair<T> a) => T.AnyNegative(a.Low) | T.AnyNegative(a.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePair<T> Narrow(LanePair<T> first, LanePair<T> second) =>
        new(T.Narrow(first.Low, first.High), T.Narrow(second.Low, second.High));
}
