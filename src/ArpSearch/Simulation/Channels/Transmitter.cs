using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// Draws, encodes and sends groups of 32 frames. A frame depends only on the seed, the SNR and its number.
/// </summary>
internal sealed class Transmitter
{
    private const int GroupSize = VectorDecoder.GroupSize;

    // Max-Log-MAP is blind to a common factor, so LLRs are scaled to this root mean square whatever the SNR.
    private const float UsualRms = 32;

    // At a high SNR that would make a step as large as an LLR of 1, and light codewords would tie exactly. Where LLRs
    // differ widely in size, the weak ones that decide the errors would even round to 0. So an LLR of 1 gets at least
    // so many steps. Eight of them clip at an LLR of 32, which is wrong once in e^32.
    private const float LeastGain = 4;
    private const float LeastGainOfUnequalBits = 8;

    private readonly IBlockCode code;
    private readonly SlicedEncoder encode;
    private readonly Channel channel;
    private readonly ulong messageStream,
        noiseStream;
    private readonly uint[] mother,
        block = new uint[Channel.BlockBits];

    public Transmitter(IBlockCode code, double ebN0Db, SimulationSettings settings)
    {
        this.code = code;
        encode = code.CreateEncoder();
        channel = Channel.Create(
            settings.Link.Modulation,
            settings.Link.Channel,
            ebN0Db + settings.Link.SymbolGainDb(code.Rate),
            settings.Width
        );
        ulong point = RandomStream.Derive((ulong)settings.Seed, (long)Math.Round(ebN0Db * 1e6));
        messageStream = RandomStream.Derive(point, 0);
        noiseStream = RandomStream.Derive(point, 1);
        mother = new uint[code.TimesSent.Length + 1];
        double repetition = (double)code.N / code.TimesSent.Count(times => times > 0);
        float usualGain = (float)(UsualRms / (MeasureRms() * repetition));

        Link link = settings.Link;

        // Log-MAP is not blind to the factor: it needs steps that are fine beside an LLR of 1, and room for large LLRs.
        Gain = link.IsLogMap
            ? Math.Clamp(usualGain, LogMapCorrection.LeastGain, LogMapCorrection.MostGain)
            : Math.Max(usualGain, link.IsBinaryAwgn ? LeastGain : LeastGainOfUnequalBits);
        QuantisedRms = Math.Min(UsualRms * (Gain / usualGain), VectorDecoder.ChannelLimit);
    }

    /// <summary>Quantisation steps in an LLR of 1.</summary>
    public float Gain { get; }

    /// <summary>About the root mean square of a quantised LLR, with all copies of a repeated bit added up.</summary>
    public float QuantisedRms { get; }

    /// <summary>The latest group's information bits by natural position, one bit a frame; 0 at fillers.</summary>
    public ReadOnlySpan<uint> Messages => mother.AsSpan(0, code.FillerPositions.Length + code.K);

    /// <summary>The normal numbers that decide a frame's noise and fades.</summary>
    public int NoiseRows => channel.NoiseRows(Padded(code.N));

    /// <summary>Sends a group and writes a row of 32 quantised LLRs for each bit sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Send(long group, Span<short> llrs)
    {
        Begin(group);
        for (int start = 0; start < code.N; start += Channel.BlockBits)
            channel.Transmit(Block(mother, start), Gain, RowsFrom(start, llrs));
    }

    /// <summary>Sends a group and writes a row of 32 LLRs for each bit sent.</summary>
    public void Send(long group, Span<float> llrs)
    {
        Begin(group);
        for (int start = 0; start < code.N; start += Channel.BlockBits)
        {
            ReadOnlySpan<uint> bits = Block(mother, start);
            channel.Transmit(bits, channel.NextNoise(bits.Length), RowsFrom(start, llrs));
        }
    }

    /// <summary>Sends given words of the mother code through given noise, and writes the quantised LLRs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Send(ReadOnlySpan<uint> words, ReadOnlySpan<float> noise, Span<short> llrs)
    {
        for (int start = 0; start < code.N; start += Channel.BlockBits)
        {
            ReadOnlySpan<float> rows = noise[(channel.NoiseRows(start) * GroupSize)..];
            channel.Transmit(Block(words, start), rows, Gain, RowsFrom(start, llrs));
        }
    }

    /// <summary>
    /// Draws 32 messages from a stream and encodes them. The words need one spare element at their end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawWords(ulong stream, Span<uint> words)
    {
        int[] fillers = code.FillerPositions;
        Span<ulong> pairs = MemoryMarshal.Cast<uint, ulong>(words.Slice(fillers.Length, code.K + 1));
        for (int i = 0; i < pairs.Length; i++)
            pairs[i] = RandomStream.At(stream, i);

        // The message is drawn behind all fillers, and its parts move up to their places between them.
        for (int passed = 0, start = 0; passed < fillers.Length; start = fillers[passed++] + 1)
        {
            words.Slice(start + fillers.Length - passed, fillers[passed] - start).CopyTo(words[start..]);
            words[fillers[passed]] = 0;
        }

        encode(words);
    }

    /// <summary>Draws <see cref="NoiseRows"/> rows of 32 standard normal numbers from a stream.</summary>
    public void DrawNoise(ulong stream, Span<float> noise)
    {
        const int Chunk = Channel.BlockBits * GroupSize;
        channel.Begin(stream, 0);
        for (int start = 0; start < noise.Length; start += Chunk)
            channel.Draw(noise.Slice(start, Math.Min(Chunk, noise.Length - start)));
    }

    private static int Padded(int bits) => (bits + Channel.BitMultiple - 1) / Channel.BitMultiple * Channel.BitMultiple;

    private void Begin(long group)
    {
        DrawWords(RandomStream.Derive(messageStream, group), mother);
        channel.Begin(noiseStream, group * GroupSize);
    }

    /// <summary>The bits sent from <paramref name="start"/> on. The last symbol is padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<uint> Block(ReadOnlySpan<uint> words, int start)
    {
        ReadOnlySpan<int> sent = code.SentBits.AsSpan(start, Math.Min(Channel.BlockBits, code.N - start));
        Span<uint> bits = block.AsSpan(0, Padded(sent.Length));
        for (int i = 0; i < sent.Length; i++)
            bits[i] = words[sent[i]];
        bits[sent.Length..].Clear();
        return bits;
    }

    private Span<T> RowsFrom<T>(int start, Span<T> llrs) => llrs[(start * GroupSize)..(code.N * GroupSize)];

    private double MeasureRms()
    {
        for (int i = 0; i < block.Length; i++)
            block[i] = (uint)RandomStream.At(0, i);
        channel.Begin(0, 0);
        float[] llrs = new float[block.Length * GroupSize];
        channel.Transmit(block, channel.NextNoise(block.Length), llrs);

        // Summed in order: a vector sum would round differently on different machines.
        return Math.Sqrt(llrs.Average(llr => (double)llr * llr));
    }
}
