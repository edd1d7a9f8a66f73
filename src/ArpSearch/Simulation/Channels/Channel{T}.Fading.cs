using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>The Rayleigh gains, and BPSK and QPSK under them.</summary>
internal sealed unsafe partial class Channel<T>
{
    // The gain from two normal numbers is within 2⁻²⁰ of their radius, relatively. With the roundings of both formulas,
    // an LLR from the radius is within 2⁻¹⁷·(y² + h²)/2σ² of the true one. This is twice that factor.
    private const float RadiusTolerance = 1f / (1 << 16);

    /// <summary>h = √((a² + b²)/2), from two normal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LanePair<T> RayleighGain(LanePair<T> a, LanePair<T> b) =>
        LanePair<T>.Sqrt((Square(a) + Square(b)) * LanePair<T>.Of(0.5f));

    /// <summary>y = ±h + σn, and the LLR is ((y + h)² − (y − h)²)/2σ².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LanePair<T> FadedLlr(LanePair<T> h, LanePair<T> sign, LanePair<T> noise, LanePair<T> precision)
    {
        LanePair<T> y = (h ^ sign) + noise;
        return (Square(y + h) - Square(y - h)) * precision;
    }

    /// <summary>Finds each symbol's gain from two rows of normal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fade(LanePair<T>* normals, int symbols)
    {
        for (LanePair<T>* h = fades, end = h + (symbols * Slices); h < end; h += Slices, normals += 2 * Slices)
        {
            for (nint slice = 0; slice < Slices; slice++)
                h[slice] = RayleighGain(normals[slice], normals[Slices + slice]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendFadedAntipodal<TWriter>(Block block)
        where TWriter : struct, ILlrWriter<T>
    {
        var deviation = LanePair<T>.Of(sigma);
        var precision = LanePair<T>.Of(Precision);
        T gain = T.Of(block.Gain);
        for (int slice = 0; slice < Slices; slice++)
        {
            LanePair<T> lanes = laneBits[slice];
            for (nint bit = 0, at = slice; bit < block.Rows; bit++, at += Slices)
            {
                LanePair<T> h = fades[(SymbolOf(bit) * Slices) + slice];
                LanePair<T> llr = FadedLlr(h, Sign(block.Bits[bit], lanes), deviation * block.Noise[at], precision);
                TWriter.Write(block.Output, at, llr, gain);
            }
        }
    }

    /// <summary>
    /// Gives the quantised LLRs of <see cref="SendFadedAntipodal"/> with less work. But for rounding, a gain is the
    /// radius of its two normal numbers, so their angle is needed only for the few LLRs that lie so near the edge of a
    /// quantisation step that rounding could matter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TransmitByRadii(ReadOnlySpan<uint> bits, float gain, Span<short> llrs)
    {
        Span<LanePair<T>> noise = MemoryMarshal.Cast<float, LanePair<T>>(NoiseBuffer(bits.Length));
        int firstFade = bits.Length * Slices;
        for (int slice = 0; slice < Slices; slice++)
        {
            sources[slice].Fill(noise[slice..firstFade], Slices);
            sources[slice].FillPolar(noise[(firstFade + slice)..], Slices);
        }

        int* doubtfulBits = stackalloc int[BlockBits];
        fixed (uint* words = bits)
        fixed (LanePair<T>* normals = noise)
        fixed (short* output = llrs)
        {
            var block = new Block(words, normals, output, Math.Min(bits.Length, llrs.Length / GroupSize), gain);
            for (int slice = 0; slice < Slices; slice++)
            {
                LanePair<T>* polar = normals + firstFade + slice;
                nint count = SendByRadii(block, polar, slice, doubtfulBits);
                for (nint i = 0; i < count; i++)
                    SendAgainWithAngle(block, polar, slice, doubtfulBits[i]);
            }
        }
    }

    /// <summary>
    /// Writes 4hy/2σ² for one slice of each row, lists the bits where that may not do, and counts them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private nint SendByRadii(Block block, LanePair<T>* polar, int slice, int* doubtfulBits)
    {
        T deviation = T.Of(sigma);
        T scale = T.Of(4 * Precision * block.Gain);
        T tolerance = T.Of(-RadiusTolerance * Precision * block.Gain);
        // Noise is under 7.5 σ, so a larger y² + h² gives an LLR that is clipped by either formula. Without this cap
        // every LLR would be in doubt at a high SNR.
        T largest = T.Of((57 * sigma * sigma) + (VectorDecoder.ChannelLimit / (Precision * block.Gain)));
        LanePair<T> lanes = laneBits[slice];
        nint count = 0;
        for (nint bit = 0, at = slice; bit < block.Rows; bit++, at += Slices)
        {
            LanePair<T> h = polar[SymbolOf(bit) * 2 * Slices] & LanePair<T>.OfBits(~SignBit);
            LanePair<T> sent = h ^ Sign(block.Bits[bit], lanes);
            var y = LanePair<T>.MultiplyAdd(new(deviation, deviation), block.Noise[at], sent);
            var size = LanePair<T>.Min(LanePair<T>.MultiplyAdd(y, y, h * h), new(largest, largest));
            LanePair<T> llr = QuantisedLlrWriter<LanePair<T>>.Clip(h * new LanePair<T>(scale, scale) * y);
            LanePair<T> rounded = llr + LanePair<T>.Of(QuantisedLlrWriter<T>.Rounder);
            ((T*)block.Output)[at] = T.Narrow(rounded.Low, rounded.High);

            LanePair<T> offCentre = llr - (rounded - LanePair<T>.Of(QuantisedLlrWriter<T>.Rounder));
            var safe = LanePair<T>.MultiplyAdd(size, new(tolerance, tolerance), LanePair<T>.Of(0.5f));
            doubtfulBits[count] = (int)bit;
            count += LanePair<T>.AnyNegative(safe - (offCentre & LanePair<T>.OfBits(~SignBit))) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendAgainWithAngle(Block block, LanePair<T>* polar, int slice, nint bit)
    {
        polar += SymbolOf(bit) * 2 * Slices;
        Span<LanePair<T>> normals = [polar[0], polar[Slices]];
        GaussianSource<LanePair<T>>.Rotate(normals, 1);
        nint at = (bit * Slices) + slice;
        LanePair<T> h = RayleighGain(normals[0], normals[1]);
        LanePair<T> noise = LanePair<T>.Of(sigma) * block.Noise[at];
        LanePair<T> llr = FadedLlr(h, Sign(block.Bits[bit], laneBits[slice]), noise, LanePair<T>.Of(Precision));
        QuantisedLlrWriter<T>.Write(block.Output, at, llr, T.Of(block.Gain));
    }

    private nint SymbolOf(nint bit) => bit >> (axes - 1);
}
