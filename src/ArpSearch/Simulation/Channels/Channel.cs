namespace ArpSearch.Simulation;

/// <summary>
/// Modulator, channel and max-log demapper for a group of 32 frames. Each frame has its own noise stream, so its LLRs
/// do not depend on the vector width or the thread.
/// </summary>
internal abstract class Channel
{
    /// <summary>
    /// Bits that one call of <c>Transmit</c> takes at most; whole symbols of every modulation.
    /// </summary>
    public const int BlockBits = 96;

    /// <summary>A call of <c>Transmit</c> takes a multiple of this many bits.</summary>
    public const int BitMultiple = 12;

    public static Channel Create(Modulation modulation, ChannelModel model, double esN0Db, int width) =>
        width switch
        {
            512 => new Channel<FloatLanes512>(modulation, model, esN0Db),
            256 => new Channel<FloatLanes256>(modulation, model, esN0Db),
            _ => new Channel<FloatLanes128>(modulation, model, esN0Db),
        };

    public static int BitsPerSymbol(Modulation modulation) => Math.Max(1, 2 * (int)modulation);

    /// <summary>Starts the group of frames from <paramref name="firstFrame"/>.</summary>
    public abstract void Begin(ulong stream, long firstFrame);

    /// <summary>
    /// The next normal numbers of each frame's stream, as many as the bits need. The buffer is used again.
    /// </summary>
    public abstract ReadOnlySpan<float> NextNoise(int bits);

    /// <summary>
    /// Sends the bits, one word for each, through <see cref="NoiseRows"/> rows of 32 standard normal numbers. It writes
    /// a row of 32 LLRs for each bit, as far as there is room, so padding may be left out.
    /// </summary>
    public abstract void Transmit(ReadOnlySpan<uint> bits, ReadOnlySpan<float> noise, Span<float> llrs);

    /// <summary>
    /// The same, but rounds the LLRs times <paramref name="gain"/> to the decoder's clipped integers.
    /// </summary>
    public abstract void Transmit(ReadOnlySpan<uint> bits, ReadOnlySpan<float> noise, float gain, Span<short> llrs);

    /// <summary>The same, through <see cref="NextNoise"/>.</summary>
    public abstract void Transmit(ReadOnlySpan<uint> bits, float gain, Span<short> llrs);

    /// <summary>The normal numbers that decide the noise and the fades of so many bits.</summary>
    public abstract int NoiseRows(int bits);

    /// <summary>Fills an even number of rows with the next normal numbers of each frame's stream.</summary>
    public abstract void Draw(Span<float> rows);
}
