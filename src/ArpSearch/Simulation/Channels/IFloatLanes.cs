using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ArpSearch.Simulation;

/// <summary>
/// A vector of 32-bit lanes at one width. Arithmetic reads the lanes as floats; logic and shifts read them as bits.
/// Every operation is exactly rounded, so every width and machine gives the same bits.
/// </summary>
internal interface IFloatLanes<TSelf>
    where TSelf : unmanaged, IFloatLanes<TSelf>
{
    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator <<(TSelf a, int shift);

    static abstract TSelf operator >>>(TSelf a, int shift);

    static abstract TSelf Of(float value);

    static abstract TSelf OfBits(uint bits);

    static abstract TSelf AddBits(TSelf a, TSelf b);

    static abstract TSelf ToFloat(TSelf integers);

    /// <summary>a·b + c, rounded once on every machine.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf RotateLeft(TSelf a, [ConstantExpected] byte bits);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Max(TSelf a, TSelf b);

    /// <summary>All ones where the lanes are the same.</summary>
    static abstract TSelf BitsEqual(TSelf a, TSelf b);

    /// <summary>Whether any lane has its sign bit set.</summary>
    static abstract bool AnyNegative(TSelf a);

    /// <summary>The low 16 bits of each lane of both vectors, packed into one.</summary>
    static abstract TSelf Narrow(TSelf first, TSelf second);
}

internal readonly record struct FloatLanes512(Vector512<float> Floats) : IFloatLanes<FloatLanes512>
{
    private Vector512<int> Bits => Floats.AsInt32();

    public static FloatLanes512 operator +(FloatLanes512 a, FloatLanes512 b) => new(a.Floats + b.Floats);

    public static FloatLanes512 operator -(FloatLanes512 a, FloatLanes512 b) => new(a.Floats - b.Floats);

    public static FloatLanes512 operator *(FloatLanes512 a, FloatLanes512 b) => new(a.Floats * b.Floats);

    public static FloatLanes512 operator /(FloatLanes512 a, FloatLanes512 b) => new(a.Floats / b.Floats);

    public static FloatLanes512 operator &(FloatLanes512 a, FloatLanes512 b) => new((a.Bits & b.Bits).AsSingle());

    public static FloatLanes512 operator ^(FloatLanes512 a, FloatLanes512 b) => new((a.Bits ^ b.Bits).AsSingle());

    public static FloatLanes512 operator <<(FloatLanes512 a, int shift) => new((a.Bits << shift).AsSingle());

    public static FloatLanes512 operator >>>(FloatLanes512 a, int shift) => new((a.Bits >>> shift).AsSingle());

    public static FloatLanes512 Of(float value) => new(Vector512.Create(value));

    public static FloatLanes512 OfBits(uint bits) => new(Vector512.Create(bits).AsSingle());

    public static FloatLanes512 AddBits(FloatLanes512 a, FloatLanes512 b) => new((a.Bits + b.Bits).AsSingle());

    public static FloatLanes512 ToFloat(FloatLanes512 integers) => new(Vector512.ConvertToSingle(integers.Bits));

    public static FloatLanes512 MultiplyAdd(FloatLanes512 a, FloatLanes512 b, FloatLanes512 c) =>
        new(Vector512.FusedMultiplyAdd(a.Floats, b.Floats, c.Floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanes512 RotateLeft(FloatLanes512 a, [ConstantExpected] byte bits) =>
        Avx512F.IsSupported ? new(Avx512F.RotateLeft(a.Bits, bits).AsSingle()) : (a << bits) ^ (a >>> (32 - bits));

    public static FloatLanes512 Sqrt(FloatLanes512 a) => new(Vector512.Sqrt(a.Floats));

    public static FloatLanes512 Min(FloatLanes512 a, FloatLanes512 b) => new(Vector512.MinNative(a.Floats, b.Floats));

    public static FloatLanes512 Max(FloatLanes512 a, FloatLanes512 b) => new(Vector512.MaxNative(a.Floats, b.Floats));

    public static FloatLanes512 BitsEqual(FloatLanes512 a, FloatLanes512 b) =>
        new(Vector512.Equals(a.Bits, b.Bits).AsSingle());

    public static bool AnyNegative(FloatLanes512 a) => a.Floats.ExtractMostSignificantBits() != 0;

    public static FloatLanes512 Narrow(FloatLanes512 first, FloatLanes512 second) =>
        new(Vector512.Narrow(first.Bits, second.Bits).AsSingle());
}

internal readonly record struct FloatLanes256(Vector256<float> Floats) : IFloatLanes<FloatLanes256>
{
    private Vector256<int> Bits => Floats.AsInt32();

    public static FloatLanes256 operator +(FloatLanes256 a, FloatLanes256 b) => new(a.Floats + b.Floats);

    public static FloatLanes256 operator -(FloatLanes256 a, FloatLanes256 b) => new(a.Floats - b.Floats);

    public static FloatLanes256 operator *(FloatLanes256 a, FloatLanes256 b) => new(a.Floats * b.Floats);

    public static FloatLanes256 operator /(FloatLanes256 a, FloatLanes256 b) => new(a.Floats / b.Floats);

    public static FloatLanes256 operator &(FloatLanes256 a, FloatLanes256 b) => new((a.Bits & b.Bits).AsSingle());

    public static FloatLanes256 operator ^(FloatLanes256 a, FloatLanes256 b) => new((a.Bits ^ b.Bits).AsSingle());

    public static FloatLanes256 operator <<(FloatLanes256 a, int shift) => new((a.Bits << shift).AsSingle());

    public static FloatLanes256 operator >>>(FloatLanes256 a, int shift) => new((a.Bits >>> shift).AsSingle());

    public static FloatLanes256 Of(float value) => new(Vector256.Create(value));

    public static FloatLanes256 OfBits(uint bits) => new(Vector256.Create(bits).AsSingle());

    public static FloatLanes256 AddBits(FloatLanes256 a, FloatLanes256 b) => new((a.Bits + b.Bits).AsSingle());

    public static FloatLanes256 ToFloat(FloatLanes256 integers) => new(Vector256.ConvertToSingle(integers.Bits));

    public static FloatLanes256 MultiplyAdd(FloatLanes256 a, FloatLanes256 b, FloatLanes256 c) =>
        new(Vector256.FusedMultiplyAdd(a.Floats, b.Floats, c.Floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanes256 RotateLeft(FloatLanes256 a, [ConstantExpected] byte bits) =>
        (a << bits) ^ (a >>> (32 - bits));

    public static FloatLanes256 Sqrt(FloatLanes256 a) => new(Vector256.Sqrt(a.Floats));

    public static FloatLanes256 Min(FloatLanes256 a, FloatLanes256 b) => new(Vector256.MinNative(a.Floats, b.Floats));

    public static FloatLanes256 Max(FloatLanes256 a, FloatLanes256 b) => new(Vector256.MaxNative(a.Floats, b.Floats));

    public static FloatLanes256 BitsEqual(FloatLanes256 a, FloatLanes256 b) =>
        new(Vector256.Equals(a.Bits, b.Bits).AsSingle());

    public static bool AnyNegative(FloatLanes256 a) => a.Floats.ExtractMostSignificantBits() != 0;

    public static FloatLanes256 Narrow(FloatLanes256 first, FloatLanes256 second) =>
        new(Vector256.Narrow(first.Bits, second.Bits).AsSingle());
}

internal readonly record struct FloatLanes128(Vector128<float> Floats) : IFloatLanes<FloatLanes128>
{
    private Vector128<int> Bits => Floats.AsInt32();

    public static FloatLanes128 operator +(FloatLanes128 a, FloatLanes128 b) => new(a.Floats + b.Floats);

    public static FloatLanes128 operator -(FloatLanes128 a, FloatLanes128 b) => new(a.Floats - b.Floats);

    public static FloatLanes128 operator *(FloatLanes128 a, FloatLanes128 b) => new(a.Floats * b.Floats);

    public static FloatLanes128 operator /(FloatLanes128 a, FloatLanes128 b) => new(a.Floats / b.Floats);

    public static FloatLanes128 operator &(FloatLanes128 a, FloatLanes128 b) => new((a.Bits & b.Bits).AsSingle());

    public static FloatLanes128 operator ^(FloatLanes128 a, FloatLanes128 b) => new((a.Bits ^ b.Bits).AsSingle());

    public static FloatLanes128 operator <<(FloatLanes128 a, int shift) => new((a.Bits << shift).AsSingle());

    public static FloatLanes128 operator >>>(FloatLanes128 a, int shift) => new((a.Bits >>> shift).AsSingle());

    public static FloatLanes128 Of(float value) => new(Vector128.Create(value));

    public static FloatLanes128 OfBits(uint bits) => new(Vector128.Create(bits).AsSingle());

    public static FloatLanes128 AddBits(FloatLanes128 a, FloatLanes128 b) => new((a.Bits + b.Bits).AsSingle());

    public static FloatLanes128 ToFloat(FloatLanes128 integers) => new(Vector128.ConvertToSingle(integers.Bits));

    public static FloatLanes128 MultiplyAdd(FloatLanes128 a, FloatLanes128 b, FloatLanes128 c) =>
        new(Vector128.FusedMultiplyAdd(a.Floats, b.Floats, c.Floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanes128 RotateLeft(FloatLanes128 a, [ConstantExpected] byte bits) =>
        (a << bits) ^ (a >>> (32 - bits));

    public static FloatLanes128 Sqrt(FloatLanes128 a) => new(Vector128.Sqrt(a.Floats));

    public static FloatLanes128 Min(FloatLanes128 a, FloatLanes128 b) => new(Vector128.MinNative(a.Floats, b.Floats));

    public static FloatLanes128 Max(FloatLanes128 a, FloatLanes128 b) => new(Vector128.MaxNative(a.Floats, b.Floats));

    public static FloatLanes128 BitsEqual(FloatLanes128 a, FloatLanes128 b) =>
        new(Vector128.Equals(a.Bits, b.Bits).AsSingle());

    public static bool AnyNegative(FloatLanes128 a) => a.Floats.ExtractMostSignificantBits() != 0;

    public static FloatLanes128 Narrow(FloatLanes128 first, FloatLanes128 second) =>
        new(Vector128.Narrow(first.Bits, second.Bits).AsSingle());
}
