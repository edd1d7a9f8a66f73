using System.Runtime.CompilerServices;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// A group of 32 particles, one for each lane. A particle is a frame: a codeword, and the standard normal numbers that
/// make its noise and fades at any SNR.
/// </summary>
internal sealed class Particles(int motherSize, int noiseRows)
{
    public const int Count = VectorDecoder.GroupSize;

    /// <summary>For each bit of the mother code, a word with one bit for each particle.</summary>
    public uint[] Words { get; } = new uint[motherSize + 1];

    /// <summary>Rows of 32 numbers.</summary>
    public float[] Noise { get; } = new float[noiseRows * Count];

    /// <summary>By particle: the information bits that the decoder gets wrong, at the population's SNR.</summary>
    public int[] WrongBits { get; } = new int[Count];

    /// <summary>By particle: the probability that it stands for, while a new population is being chosen.</summary>
    public double[] Weights { get; } = new double[Count];

    /// <summary>An LLR of one bit of the mother code, signed so that positive is right.</summary>
    public int Aligned(short llr, int bit, int lane) => ((Words[bit] >> lane) & 1) == 0 ? llr : -llr;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy(int lane, Particles source, int sourceLane)
    {
        (uint[] words, uint[] sourceWords) = (Words, source.Words);
        for (int i = 0; i < words.Length; i++)
            words[i] = (words[i] & ~(1u << lane)) | (((sourceWords[i] >> sourceLane) & 1) << lane);
        (float[] noise, float[] sourceNoise) = (Noise, source.Noise);
        for (int row = 0; row < noise.Length; row += Count)
            noise[row + lane] = sourceNoise[row + sourceLane];
        WrongBits[lane] = source.WrongBits[sourceLane];
    }
}
