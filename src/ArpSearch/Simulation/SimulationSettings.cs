using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>The conditions of a simulation, apart from the code and the SNR.</summary>
public sealed record SimulationSettings
{
    internal const double HighestSnrDb = 60;
    private const double LowestSnrDb = -30;

    /// <summary>The modulation, the channel and the receiver.</summary>
    [Options]
    public Link Link { get; init; } = new();

    /// <summary>
    /// Names the messages and the noise. The same seed gives the same counts on any number of threads.
    /// </summary>
    [Option("Names the messages and the noise")]
    public long Seed { get; init; } = 1;

    /// <summary>Worker threads; 0 uses every core.</summary>
    [ThreadsOption]
    public int Threads { get; init; }

    internal int Width { get; init; } = VectorWidth.Widest;

    /// <summary>The same conditions on independent noise, one stream for each purpose.</summary>
    internal SimulationSettings Derive(long purpose) =>
        this with
        {
            Seed = (long)(RandomStream.Derive((ulong)Seed, purpose) >> 11),
        };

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
