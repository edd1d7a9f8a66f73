using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// The channel at one vector width. The order of its floating-point operations is part of the noise that a seed gives.
/// </summary>
internal sealed unsafe partial class Channel<T> : Channel
    where T : unmanaged, IFloatLanes<T>
{
    private const int GroupSize = VectorDecoder.GroupSize;
    private const uint SignBit = 0x8000_0000;
    private const int CacheLine = 64;
    private const int MostNoiseRows = 3 * BlockBits;

    private readonly int bitsPerAxis;
    private readonly int axes;
    private readonly bool fading;

    // The noise's standard deviation on an axis whose amplitudes are ±1, ±3, …
    private readonly float sigma;
    private readonly GaussianSource<LanePair<T>>[] sources = new GaussianSource<LanePair<T>>[Slices];

    // The rows below, pinned so that they can start on a cache line: an unaligned 512-bit access costs two.
    private readonly byte[] memory = GC.AllocateArray<byte>(
        ((MostNoiseRows + (2 * BlockBits) + 1) * GroupSize * sizeof(float)) + CacheLine,
        pinned: true
    );
    private readonly int alignment;

    // By symbol of the block: the channel's gain, which is 1 without fading.
    private readonly LanePair<T>* fades;

    // By bit of the block: the LLRs of QAM.
    private readonly LanePair<T>* demapped;

    // One row, in which lane l has only bit l set.
    private readonly LanePair<T>* laneBits;

    public Channel(Modulation modulation, ChannelModel model, double esN0Db)
    {
        nint start = Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0);
        alignment = (int)(-start & (CacheLine - 1));
        fades = (LanePair<T>*)(start + alignment) + (MostNoiseRows * Slices);
        demapped = fades + (BlockBits * Slices);
        laneBits = demapped + (BlockBits * Slices);
        new Span<float>(fades, BlockBits * GroupSize).Fill(1);
        for (int lane = 0; lane < GroupSize; lane++)
            ((uint*)laneBits)[lane] = 1u << lane;
        axes = modulation == Modulation.Bpsk ? 1 : 2;
        bitsPerAxis = BitsPerSymbol(modulation) / axes;
        fading = model == ChannelModel.Rayleigh;

        // M amplitudes have the mean energy (M² − 1)/3.
        double energy = axes * ((1 << (2 * bitsPerAxis)) - 1) / 3;
        sigma = (float)Math.Sqrt(energy / (2 * Math.Pow(10, esN0Db / 10)));
    }

    /// <summary>Vectors in a row of 32 frames.</summary>
    private static int Vectors => GroupSize * sizeof(float) / sizeof(T);

    /// <summary>Pairs of vectors in a row of 32 frames.</summary>
    private static int Slices => GroupSize * sizeof(float) / sizeof(LanePair<T>);

    /// <summary>1/2σ², which turns a difference of squared distances into an LLR.</summary>
    private float Precision => 0.5f / (sigma * sigma);

    public override void Begin(ulong stream, long firstFrame)
    {
        for (int slice = 0; slice < Slices; slice++)
            sources[slice].Seed(stream, firstFrame + (slice * GroupSize / Slices));
    }

    public override int NoiseRows(int bits) => (bits / bitsPerAxis) + (fading ? 2 * bits / bitsPerAxis / axes : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(Span<float> rows)
    {
        for (int slice = 0; slice < Slices; slice++)
            sources[slice].Fill(MemoryMarshal.Cast<float, LanePair<T>>(rows)[slice..], Slices);
    }

    public override ReadOnlySpan<float> NextNoise(int bits)
    {
        Span<float> noise = NoiseBuffer(bits);
        Draw(noise);
        return noise;
    }

    public override void Transmit(ReadOnlySpan<uint> bits, ReadOnlySpan<float> noise, Span<float> llrs)
    {
        fixed (float* output = llrs)
            Send<FloatLlrWriter<T>>(bits, noise, 1, output, llrs.Length / GroupSize);
    }

    public override void Transmit(ReadOnlySpan<uint> bits, ReadOnlySpan<float> noise, float gain, Span<short> llrs)
    {
        fixed (short* output = llrs)
            Send<QuantisedLlrWriter<T>>(bits, noise, gain, output, llrs.Length / GroupSize);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Transmit(ReadOnlySpan<uint> bits, float gain, Span<short> llrs)
    {
        if (fading && bitsPerAxis == 1)
            TransmitByRadii(bits, gain, llrs);
        else
            Transmit(bits, NextNoise(bits.Length), gain, llrs);
    }

    /// <summary>The sign bit, in the lanes whose bit of the word is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Sign<TLanes>(uint word, TLanes lanes)
        where TLanes : unmanaged, IFloatLanes<TLanes> =>
        TLanes.BitsEqual(TLanes.OfBits(word) & lanes, lanes) & TLanes.OfBits(SignBit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Square<TLanes>(TLanes a)
        where TLanes : unmanaged, IFloatLanes<TLanes> => a * a;

    private Span<float> NoiseBuffer(int bits)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bits, BlockBits);
        return MemoryMarshal.Cast<byte, float>(memory.AsSpan(alignment))[..(NoiseRows(bits) * GroupSize)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send<TWriter>(ReadOnlySpan<uint> bits, ReadOnlySpan<float> noise, float gain, void* output, int rows)
        where TWriter : struct, ILlrWriter<T>
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(bits.Length % BitMultiple, 0, nameof(bits));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bits.Length, BlockBits, nameof(bits));
        ArgumentOutOfRangeException.ThrowIfLessThan(noise.Length, NoiseRows(bits.Length) * GroupSize, nameof(noise));
        rows = Math.Min(rows, bits.Length);
        fixed (uint* words = bits)
        fixed (float* normals = noise)
        {
            var block = new Block(words, (LanePair<T>*)normals, output, rows, gain);
            int values = bits.Length / bitsPerAxis;
            if (fading)
                Fade(block.Noise + (values * Slices), values / axes);
            if (bitsPerAxis > 1)
            {
                SendQam(block, values / axes);
                WriteDemapped<TWriter>(block);
            }
            else if (fading)
            {
                SendFadedAntipodal<TWriter>(block);
            }
            else
            {
                SendAntipodal<TWriter>(block);
            }
        }

        GC.KeepAlive(memory);
    }

    /// <summary>
    /// y = x·(1 + σn), which is distributed as x + σn. Noise then pushes a bit the same way whatever its value, so
    /// codes that are compared on one stream meet the same trouble.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendAntipodal<TWriter>(Block block)
        where TWriter : struct, ILlrWriter<T>
    {
        var mean = LanePair<T>.Of(2 / (sigma * sigma));
        var deviation = LanePair<T>.Of(2 / sigma);
        T gain = T.Of(block.Gain);
        for (int slice = 0; slice < Slices; slice++)
        {
            LanePair<T> lanes = laneBits[slice];
            for (nint bit = 0, at = slice; bit < block.Rows; bit++, at += Slices)
            {
                LanePair<T> llr = LanePair<T>.MultiplyAdd(deviation, block.Noise[at], mean);
                TWriter.Write(block.Output, at, llr ^ Sign(block.Bits[bit], lanes), gain);
            }
        }
    }

    /// <summary>
    /// y = h·x + σn on each axis; a bit's LLR compares the nearest amplitudes that have it 1 and 0. The mapping is
    /// symmetric, so |y| is compared with the positive amplitudes, and for the sign bit also with −1. Of 1 and 3, the
    /// second bit is 1 for 3. Of 1, 3, 5 and 7, it is 1 for 5 and 7, and the third for 1 and 7.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendQam(Block block, int symbols)
    {
        T deviation = T.Of(sigma);
        T precision = T.Of(Precision);
        bool eightLevels = bitsPerAxis == 3;
        T middle = T.Of(1 << (bitsPerAxis - 1));
        nint nextBit = 2 * Vectors;
        for (nint value = 0; value < 2 * symbols; value++)
        {
            // The bits of the two axes alternate.
            nint firstBit = ((value & ~1) * bitsPerAxis) + (value & 1);
            uint* bits = block.Bits + firstBit;
            T* gains = (T*)fades + ((value >> 1) * Vectors);
            T* noise = (T*)block.Noise + (value * Vectors);
            T* llrs = (T*)demapped + (firstBit * Vectors);
            for (nint i = 0; i < Vectors; i++, llrs++)
            {
                T lanes = ((T*)laneBits)[i];
                T x = T.Of(1);
                if (eightLevels)
                    x = T.Of(2) - (x ^ Sign(bits[4], lanes));
                x = (middle - (x ^ Sign(bits[2], lanes))) ^ Sign(bits[0], lanes);
                T h = gains[i];
                T y = (h * x) + (deviation * noise[i]);
                T sign = y & T.OfBits(SignBit);
                y ^= sign;
                T to1 = Square(y - h);
                T to3 = Square(y - (h * T.Of(3)));
                T nearest = T.Min(to1, to3);
                if (eightLevels)
                {
                    T to5 = Square(y - (h * T.Of(5)));
                    T to7 = Square(y - (h * T.Of(7)));
                    T outer = T.Min(to5, to7);
                    llrs[nextBit] = (outer - nearest) * precision;
                    llrs[2 * nextBit] = (T.Min(to1, to7) - T.Min(to3, to5)) * precision;
                    nearest = T.Min(nearest, outer);
                }
                else
                {
                    llrs[nextBit] = (to3 - to1) * precision;
                }

                llrs[0] = ((Square(y + h) - nearest) ^ sign) * precision;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteDemapped<TWriter>(Block block)
        where TWriter : struct, ILlrWriter<T>
    {
        T gain = T.Of(block.Gain);
        for (nint at = 0; at < block.Rows * Slices; at++)
            TWriter.Write(block.Output, at, demapped[at], gain);
    }

    /// <summary>The checked and pinned arguments of one transmission.</summary>
    private readonly struct Block(uint* bits, LanePair<T>* noise, void* output, int rows, float gain)
    {
        public readonly uint* Bits = bits;
        public readonly LanePair<T>* Noise = noise;
        public readonly void* Output = output;
        public readonly nint Rows = rows;
        public readonly float Gain = gain;
    }
}
