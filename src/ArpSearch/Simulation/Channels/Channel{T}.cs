using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>The channel at one vector width.</summary>
internal sealed class Channel<T> : Channel
    where T : unmanaged, IFloatLanes<T>
{
    private const uint SignBit = 0x8000_0000;

    private readonly int bitsPerAxis,
        axes;
    private readonly bool fading;

    // The noise's standard deviation on an axis whose amplitudes are ±1, ±3, …
    private readonly float sigma;

    // The amplitude for each pattern of an axis's bits, the first bit lowest.
    private readonly float[] levels;
    private readonly GaussianSource<T>[] sources = new GaussianSource<T>[Slices];
    private readonly T[] laneBits = new T[Slices];

    // Noise, gains and LLRs, pinned so that they can start on a cache line: an unaligned 512-bit access costs two.
    private readonly byte[] memory = GC.AllocateArray<byte>(
        (4 * BlockBits * VectorDecoder.GroupSize * sizeof(float)) + 64,
        pinned: true
    );
    private readonly int alignment;

    public Channel(Modulation modulation, Fading fading, double esN0Db)
    {
        alignment = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & 63);
        axes = modulation == Modulation.Bpsk ? 1 : 2;
        bitsPerAxis = BitsPerSymbol(modulation) / axes;
        this.fading = fading == Fading.Rayleigh;
        levels = [.. Enumerable.Range(0, 1 << bitsPerAxis).Select(pattern => (float)Level(pattern, bitsPerAxis))];
        double energy = axes * levels.Average(level => level * level);
        sigma = (float)Math.Sqrt(energy / (2 * Math.Pow(10, esN0Db / 10)));
        Span<uint> lanes = MemoryMarshal.Cast<T, uint>(laneBits.AsSpan());
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = 1u << lane;
    }

    /// <summary>Vectors in a row of 32 frames.</summary>
    private static int Slices => VectorDecoder.GroupSize * sizeof(float) / Unsafe.SizeOf<T>();

    private Span<T> Noise => MemoryMarshal.Cast<byte, T>(memory.AsSpan(alignment));

    private Span<T> Llrs => Noise[(3 * BlockBits * Slices)..];

    public override void Begin(ulong stream, long firstFrame)
    {
        for (int slice = 0; slice < Slices; slice++)
            sources[slice].Seed(stream, firstFrame + (slice * VectorDecoder.GroupSize / Slices));
    }

    public override int NoiseRows(int bits) => (bits / bitsPerAxis) + (fading ? 2 * bits / bitsPerAxis / axes : 0);

    public override void Draw(Span<float> rows)
    {
        for (int slice = 0; slice < Slices; slice++)
            sources[slice].Fill(MemoryMarshal.Cast<float, T>(rows)[slice..], Slices);
    }

    public override ReadOnlySpan<float> Transmit(ReadOnlySpan<uint> bits)
    {
        Span<float> noise = MemoryMarshal.Cast<T, float>(Noise[..(NoiseRows(bits.Length) * Slices)]);
        Draw(noise);
        return Transmit(bits, noise);
    }

    public override ReadOnlySpan<float> Transmit(ReadOnlySpan<uint> bits, ReadOnlySpan<float> noise)
    {
        for (int slice = 0; slice < Slices; slice++)
        {
            if (bitsPerAxis == 1 && !fading)
                SendAntipodal(bits, MemoryMarshal.Cast<float, T>(noise), slice);
            else
                SendAmplitudes(bits, MemoryMarshal.Cast<float, T>(noise), slice);
        }

        return MemoryMarshal.Cast<T, float>(Llrs[..(bits.Length * Slices)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Quantise(ReadOnlySpan<float> llrs, float gain, Span<short> quantised)
    {
        ReadOnlySpan<T> from = MemoryMarshal.Cast<float, T>(llrs);
        Span<T> to = MemoryMarshal.Cast<short, T>(quantised)[..(from.Length / 2)];
        T scale = T.Of(gain),
            upper = T.Of(VectorDecoder.ChannelLimit),
            lower = T.Of(-VectorDecoder.ChannelLimit);

        // Adding 1.5·2²³ leaves the nearest integer in the low bits of the mantissa.
        T rounder = T.Of(3 << 22);
        for (int i = 0; i < to.Length; i++)
        {
            T first = T.Max(T.Min(from[2 * i] * scale, upper), lower);
            T second = T.Max(T.Min(from[(2 * i) + 1] * scale, upper), lower);
            to[i] = T.Narrow(first + rounder, second + rounder);
        }
    }

    private static int Level(int pattern, int bits) =>
        bits == 0 ? 0 : (1 - (2 * (pattern & 1))) * ((1 << (bits - 1)) - Level(pattern >> 1, bits - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Sign(uint word, T lanes) => T.BitsEqual(T.OfBits(word) & lanes, lanes) & T.OfBits(SignBit);

    /// <summary>
    /// y = x·(1 + σn), which is distributed as x + σn. Noise then pushes a bit the same way whatever its value, so
    /// codes that are compared on one stream meet the same trouble.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendAntipodal(ReadOnlySpan<uint> bits, ReadOnlySpan<T> noise, int slice)
    {
        T mean = T.Of(2 / (sigma * sigma)),
            deviation = T.Of(2 / sigma),
            lanes = laneBits[slice];
        Span<T> to = Llrs;
        for (int i = 0, at = slice; i < bits.Length; i++, at += Slices)
            to[at] = T.MultiplyAdd(deviation, noise[at], mean) ^ Sign(bits[i], lanes);
    }

    /// <summary>y = h·x + σn on each axis; a bit's LLR compares the nearest amplitudes that have it 1 and 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendAmplitudes(ReadOnlySpan<uint> bits, ReadOnlySpan<T> noise, int slice)
    {
        Span<T> distances = stackalloc T[levels.Length],
            llrs = Llrs;
        ReadOnlySpan<T> gains = noise[(bits.Length / bitsPerAxis * Slices)..];
        T lanes = laneBits[slice],
            precision = T.Of(0.5f / (sigma * sigma));
        for (int value = 0; value < bits.Length / bitsPerAxis; value++)
        {
            int symbol = value / axes,
                first = (symbol * axes * bitsPerAxis) + (value % axes);
            T gain = T.Of(1),
                sent = T.Of(0);
            if (fading)
            {
                T real = gains[(2 * symbol * Slices) + slice],
                    imaginary = gains[(((2 * symbol) + 1) * Slices) + slice];
                gain = T.Sqrt(((real * real) + (imaginary * imaginary)) * T.Of(0.5f));
            }

            for (int bit = bitsPerAxis - 1; bit >= 0; bit--)
                sent = (T.Of(1 << (bitsPerAxis - 1 - bit)) - sent) ^ Sign(bits[first + (bit * axes)], lanes);
            T received = (gain * sent) + (T.Of(sigma) * noise[(value * Slices) + slice]);
            for (int pattern = 0; pattern < levels.Length; pattern++)
            {
                T error = received - (gain * T.Of(levels[pattern]));
                distances[pattern] = error * error;
            }

            for (int bit = 0; bit < bitsPerAxis; bit++)
                llrs[((first + (bit * axes)) * Slices) + slice] = Margin(distances, bit) * precision;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Margin(ReadOnlySpan<T> distances, int bit)
    {
        T zero = distances[0],
            one = distances[^1];
        for (int pattern = 1; pattern < distances.Length - 1; pattern++)
        {
            if (((pattern >> bit) & 1) == 0)
                zero = T.Min(zero, distances[pattern]);
            else
                one = T.Min(one, distances[pattern]);
        }

        return one - zero;
    }
}
