using System.Runtime.CompilerServices;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// The form in which a channel stores its LLRs. As a type argument it becomes part of the channel's loops.
/// </summary>
internal unsafe interface ILlrWriter<T>
    where T : unmanaged, IFloatLanes<T>
{
    /// <summary>Stores pair number <paramref name="index"/> of the output.</summary>
    static abstract void Write(void* output, nint index, LanePair<T> llrs, T gain);
}

/// <summary>Stores the LLRs as they are.</summary>
internal readonly unsafe struct FloatLlrWriter<T> : ILlrWriter<T>
    where T : unmanaged, IFloatLanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(void* output, nint index, LanePair<T> llrs, T gain) =>
        ((LanePair<T>*)output)[index] = llrs;
}

/// <summary>Rounds the LLRs times the gain to the vector decoder's clipped 16-bit integers.</summary>
internal readonly unsafe struct QuantisedLlrWriter<T> : ILlrWriter<T>
    where T : unmanaged, IFloatLanes<T>
{
    /// <summary>Adding 1.5·2²³ leaves the nearest integer in the low bits of the mantissa.</summary>
    public const float Rounder = 3 << 22;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(void* output, nint index, LanePair<T> llrs, T gain) =>
        ((T*)output)[index] = T.Narrow(Clip(llrs.Low * gain) + T.Of(Rounder), Clip(llrs.High * gain) + T.Of(Rounder));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Clip(T llr) =>
        T.Max(T.Min(llr, T.Of(VectorDecoder.ChannelLimit)), T.Of(-VectorDecoder.ChannelLimit));
}
