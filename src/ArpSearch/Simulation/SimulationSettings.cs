using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>The conditions of a simulation, apart from the code and the SNR.</summary>
public sealed record SimulationSettings
{
    private const double LowestSnrDb = -30;
    private const double HighestSnrDb = 60;

    /// <summary>The mapping of bits to symbols.</summary>
    public Modulation Modulation { get; init; }

    /// <summary>The channel's fading, if any.</summary>
    public Fading Fading { get; init; }

    /// <summary>Whether the bits sent are shuffled before the mapper, by one fixed pseudo-random permutation.</summary>
    public bool BitInterleaver { get; init; }

    /// <summary>The decoder.</summary>
    public DecoderSettings Decoder { get; init; } = new();

    /// <summary>
    /// Names the messages and the noise. The same seed gives the same counts on any number of threads.
    /// </summary>
    public long Seed { get; init; } = 1;

    /// <summary>Worker threads; 0 uses every core.</summary>
    public int Threads { get; init; }

    internal int Width { get; init; } = VectorWidth.Widest;

    /// <summary>The same conditions on independent noise, one stream for each purpose.</summary>
    internal SimulationSettings Derive(long purpose) =>
        this with
        {
            Seed = (long)(RandomStream.Derive((ulong)Seed, purpose) >> 11),
        };

    /// <summary>The code with its bits in the order in which the mapper takes them.</summary>
    internal T AsMapped<T>(T code)
        where T : IBlockCode =>
        BitInterleaver ? (T)code.Reordered(new RandomStream((ulong)code.N).Permutation(code.N)) : code;

    /// <summary>Es/N0 minus Eb/N0, in dB.</summary>
    internal double SymbolGainDb(CodeRate rate) => 10 * Math.Log10(rate.Value * Channel.BitsPerSymbol(Modulation));

    internal static void CheckSnr(double decibels)
    {
        if (decibels is not (>= LowestSnrDb and <= HighestSnrDb))
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"An SNR of {decibels} dB is out of range: choose {LowestSnrDb} to {HighestSnrDb} dB."
                )
            );
        }
    }
}
