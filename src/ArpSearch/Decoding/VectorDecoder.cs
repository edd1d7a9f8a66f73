using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ArpSearch.Codes;

namespace ArpSearch.Decoding;

/// <summary>
/// The Max-Log-MAP or Log-MAP turbo decoder with one frame in each 16-bit lane. Lanes are independent: any of them can
/// take a new frame between iterations. Sets of lanes are bit masks.
/// </summary>
internal abstract class VectorDecoder(int encoders) : IDisposable
{
    /// <summary>Frames in a group: LLRs are handed over as rows of this many, one row for each bit sent.</summary>
    public const int GroupSize = 32;

    /// <summary>The magnitude at which channel LLRs must be clipped.</summary>
    public const short ChannelLimit = 255;

    /// <summary>
    /// The magnitude at which extrinsic LLRs are clipped. A step then moves a metric by at most 3,070 at a filler, plus
    /// 255 for each parity and 23 for the correction of Log-MAP. Any state reaches any other in as many steps as the
    /// encoder has registers, so a metric holds the moves of those steps and of the one or two since the last
    /// renormalisation: under 24,000 for every code, and under 31,000 with the start of a terminated trellis or three
    /// impulses. So the recursions need no saturation; only the sums of a forward and a backward metric do. With three
    /// encoders two extrinsic LLRs add up, so each gets half of this.
    /// </summary>
    public const short ExtrinsicLimit = 1023;

    private short[] schedule = [];

    public int Encoders => encoders;

    public abstract int Lanes { get; }

    public uint AllLanes => uint.MaxValue >> (GroupSize - Lanes);

    /// <summary>The extrinsic scale of each half iteration, for a decoder that was made from settings.</summary>
    public ReadOnlySpan<short> Schedule => schedule;

    /// <summary>A Max-Log-MAP decoder whose caller runs each half iteration.</summary>
    public static VectorDecoder Create(TurboCode code, int width) => Create(code, correction: null, width);

    /// <summary>The decoder that the settings ask for.</summary>
    /// <param name="code">The code.</param>
    /// <param name="settings">Settings for which <see cref="DecoderSettings.IsVector"/> holds.</param>
    /// <param name="gain">The quantisation steps in an LLR of 1, which only Log-MAP needs to know.</param>
    /// <param name="width">The vector width, in bits.</param>
    public static VectorDecoder Create(TurboCode code, DecoderSettings settings, float gain, int width)
    {
        short[] schedule = [.. settings.Schedule(code.Mother.Encoders).Select(ToFraction)];
        VectorDecoder decoder = Create(code, settings.IsLogMap ? LogMapCorrection.For(gain) : null, width);
        decoder.schedule = schedule;
        return decoder;
    }

    /// <summary>A scaling factor as the fraction of 2¹⁵ that <see cref="Decode"/> takes.</summary>
    public static short ToFraction(double scale) => (short)Math.Min(Math.Round(scale * 32768), short.MaxValue);

    /// <summary>
    /// Starts new frames in <paramref name="lanes"/>, taken in order from frame <paramref name="first"/> of a group.
    /// They must all lie in one run of <see cref="Lanes"/> frames that starts at a multiple of it.
    /// </summary>
    public abstract void Load(ReadOnlySpan<short> group, int first, uint lanes);

    /// <summary>Starts, in every lane, the noiseless all-zero codeword received with the given LLR.</summary>
    public abstract void LoadZeroWord(short llr);

    /// <summary>Replaces the systematic LLR of one position in one freshly loaded lane.</summary>
    public abstract void Override(int lane, int position, short llr);

    /// <summary>Gives the last encoder another interleaver of the same length from now on.</summary>
    public abstract void Reorder(int[] permutation);

    /// <summary>
    /// Half an iteration: one constituent decoder, each in turn from 0, with each lane's extrinsic scale. Unless it is
    /// to <paramref name="decide"/>, it is a little faster and gives no <see cref="Decisions"/> or
    /// <see cref="ReliableLanes"/>.
    /// </summary>
    public abstract void Decode(int encoder, ReadOnlySpan<short> scales, bool decide = true);

    /// <summary>
    /// Runs the whole <see cref="Schedule"/> on freshly loaded lanes, and returns the final decisions. So many of
    /// the last half iterations leave theirs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<uint> DecodeFully(int deciding = 1)
    {
        Span<short> scales = stackalloc short[GroupSize];
        for (int half = 0; half < schedule.Length; half++)
        {
            scales.Fill(schedule[half]);
            Decode(half % encoders, scales, decide: half >= schedule.Length - deciding);
        }

        return Decisions(encoders - 1);
    }

    /// <summary>
    /// A constituent decoder's latest hard decisions by natural position, one bit a lane; 0 at fillers.
    /// </summary>
    public abstract ReadOnlySpan<uint> Decisions(int encoder);

    /// <summary>What the next constituent decoder will read at a natural position, one LLR a lane.</summary>
    public abstract ReadOnlySpan<short> NextInput(int position);

    /// <summary>The a-priori part of that, for a non-zero symbol at a natural step of a code of two encoders.</summary>
    public abstract void ReadApriori(int step, int symbol, Span<short> llrs);

    /// <summary>The lanes in which every LLR of the latest half iteration had at least the given magnitude.</summary>
    public abstract uint ReliableLanes(short magnitude);

    public abstract void Dispose();

    private static VectorDecoder Create(TurboCode code, LogMapCorrection? correction, int width) =>
        width switch
        {
            512 => new VectorDecoder<ShortLanes512, Vector512<short>>(code, correction),
            256 => new VectorDecoder<ShortLanes256, Vector256<short>>(code, correction),
            _ => new VectorDecoder<ShortLanes128, Vector128<short>>(code, correction),
        };
}
