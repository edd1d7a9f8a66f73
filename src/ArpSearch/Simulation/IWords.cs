using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ArpSearch.Simulation;

/// <summary>
/// A vector of 32-bit lanes at one width. Arithmetic reads the lanes as floats; logic and shifts read them as bits.
/// Every operation is exactly rounded, so every width and machine gives the same bits.
/// </summary>
internal interface IWords<TSelf>
    where TSelf : unmanaged, IWords<TSelf>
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

    /// <summary>The low 16 bits of each lane of both vectors, packed into one.</summary>
    static abstract TSelf Narrow(TSelf first, TSelf second);
}

internal readonly record struct Words512(Vector512<float> Floats) : IWords<Words512>
{
    private Vector512<int> Bits => Floats.AsInt32();

    public static Words512 operator +(Words512 a, Words512 b) => new(a.Floats + b.Floats);

    public static Words512 operator -(Words512 a, Words512 b) => new(a.Floats - b.Floats);

    public static Words512 operator *(Words512 a, Words512 b) => new(a.Floats * b.Floats);

    public static Words512 operator /(Words512 a, Words512 b) => new(a.Floats / b.Floats);

    public static Words512 operator &(Words512 a, Words512 b) => new(a.Floats & b.Floats);

    public static Words512 operator ^(Words512 a, Words512 b) => new(a.Floats ^ b.Floats);

    public static Words512 operator <<(Words512 a, int shift) => new((a.Bits << shift).AsSingle());

    public static Words512 operator >>>(Words512 a, int shift) => new((a.Bits >>> shift).AsSingle());

    public static Words512 Of(float value) => new(Vector512.Create(value));

    public static Words512 OfBits(uint bits) => new(Vector512.Create(bits).AsSingle());

    public static Words512 AddBits(Words512 a, Words512 b) => new((a.Bits + b.Bits).AsSingle());

    public static Words512 ToFloat(Words512 integers) => new(Vector512.ConvertToSingle(integers.Bits));

    public static Words512 MultiplyAdd(Words512 a, Words512 b, Words512 c) => new(Vector512.FusedMultiplyAdd(a.Floats, b.Floats, c.Floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512 RotateLeft(Words512 a, [ConstantExpected] byte bits) =>
        Avx512F.IsSupported ? new(Avx512F.RotateLeft(a.Bits, bits).AsSingle()) : (a << bits) ^ (a >>> (32 - bits));

    public static Words512 Sqrt(Words512 a) => new(Vector512.Sqrt(a.Floats));

    public static Words512 Min(Words512 a, Words512 b) => new(Vector512.MinNative(a.Floats, b.Floats));

    public static Words512 Max(Words512 a, Words512 b) => new(Vector512.MaxNative(a.Floats, b.Floats));

    public static Words512 BitsEqual(Words512 a, Words512 b) => new(Vector512.Equals(a.Bits, b.Bits).AsSingle());

    public static Words512 Narrow(Words512 first, Words512 second) => new(Vector512.Narrow(first.Bits, second.Bits).AsSingle());
}

internal readonly record struct Words256(Vector256<float> Floats) : IWords<Words256>
{
    private Vector256<int> Bits => Floats.AsInt32();

    public static Words256 operator +(Words256 a, Words256 b) => new(a.Floats + b.Floats);

    public static Words256 operator -(Words256 a, Words256 b) => new(a.Floats - b.Floats);

    public static Words256 operator *(Words256 a, Words256 b) => new(a.Floats * b.Floats);

    public static Words256 operator /(Words256 a, Words256 b) => new(a.Floats / b.Floats);

    public static Words256 operator &(Words256 a, Words256 b) => new(a.Floats & b.Floats);

    public static Words256 operator ^(Words256 a, Words256 b) => new(a.Floats ^ b.Floats);

    public static Words256 operator <<(Words256 a, int shift) => new((a.Bits << shift).AsSingle());

    public static Words256 operator >>>(Words256 a, int shift) => new((a.Bits >>> shift).AsSingle());

    public static Words256 Of(float value) => new(Vector256.Create(value));

    public static Words256 OfBits(uint bits) => new(Vector256.Create(bits).AsSingle());

    public static Words256 AddBits(Words256 a, Words256 b) => new((a.Bits + b.Bits).AsSingle());

    public static Words256 ToFloat(Words256 integers) => new(Vector256.ConvertToSingle(integers.Bits));

    public static Words256 MultiplyAdd(Words256 a, Words256 b, Words256 c) => new(Vector256.FusedMultiplyAdd(a.Floats, b.Floats, c.Floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256 RotateLeft(Words256 a, [ConstantExpected] byte bits) => (a << bits) ^ (a >>> (32 - bits));

    public static Words256 Sqrt(Words256 a) => new(Vector256.Sqrt(a.Floats));

    public static Words256 Min(Words256 a, Words256 b) => new(Vector256.MinNative(a.Floats, b.Floats));

    public static Words256 Max(Words256 a, Words256 b) => new(Vector256.MaxNative(a.Floats, b.Floats));

    public static Words256 BitsEqual(Words256 a, Words256 b) => new(Vector256.Equals(a.Bits, b.Bits).AsSingle());

    public static Words256 Narrow(Words256 first, Words256 second) => new(Vector256.Narrow(first.Bits, second.Bits).AsSingle());
}

internal readonly record struct Words128(Vector128<float> Floats) : IWords<Words128>
{
    private Vector128<int> Bits => Floats.AsInt32();

    public static Words128 operator +(Words128 a, Words128 b) => new(a.Floats + b.Floats);

    public static Words128 operator -(Words128 a, Words128 b) => new(a.Floats - b.Floats);

    public static Words128 operator *(Words128 a, Words128 b) => new(a.Floats * b.Floats);

    public static Words128 operator /(Words128 a, Words128 b) => new(a.Floats / b.Floats);

    public static Words128 operator &(Words128 a, Words128 b) => new(a.Floats & b.Floats);

    public static Words128 operator ^(Words128 a, Words128 b) => new(a.Floats ^ b.Floats);

    public static Words128 operator <<(Words128 a, int shift) => new((a.Bits << shift).AsSingle());

    public static Words128 operator >>>(Words128 a, int shift) => new((a.Bits >>> shift).AsSingle());

    public static Words128 Of(float value) => new(Vector128.Create(value));

    public static Words128 OfBits(uint bits) => new(Vector128.Create(bits).AsSingle());

    public static Words128 AddBits(Words128 a, Words128 b) => new((a.Bits + b.Bits).AsSingle());

    public static Words128 ToFloat(Words128 integers) => new(Vector128.ConvertToSingle(integers.Bits));

    public static Words128 MultiplyAdd(Words128 a, Words128 b, Words128 c) => new(Vector128.FusedMultiplyAdd(a.Floats, b.Floats, c.Floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128 RotateLeft(Words128 a, [ConstantExpected] byte bits) => (a << bits) ^ (a >>> (32 - bits));

    public static Words128 Sqrt(Words128 a) => new(Vector128.Sqrt(a.Floats));

    public static Words128 Min(Words128 a, Words128 b) => new(Vector128.MinNative(a.Floats, b.Floats));

    public static Words128 Max(Words128 a, Words128 b) => new(Vector128.MaxNative(a.Floats, b.Floats));

    public static Words128 BitsEqual(Words128 a, Words128 b) => new(Vector128.Equals(a.Bits, b.Bits).AsSingle());

    public static Words128 Narrow(Words128 first, Words128 second) => new(Vector128.Narrow(first.Bits, second.Bits).AsSingle());
}
