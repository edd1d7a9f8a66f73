using System.Runtime.Intrinsics;
using ArpSearch.Codes;

namespace ArpSearch.Decoding;

/// <summary>
/// The Max-Log-MAP turbo decoder with one frame in each 16-bit lane. Lanes are independent: any of them can take a new
/// frame between iterations. Sets of lanes are bit masks.
/// </summary>
internal abstract class VectorDecoder : IDisposable
{
    /// <summary>Frames in a group: LLRs are handed over as rows of this many, one row for each bit sent.</summary>
    public const int GroupSize = 32;

    /// <summary>The magnitude at which channel LLRs must be clipped.</summary>
    public const short ChannelLimit = 255;

    /// <summary>
    /// The magnitude at which extrinsic LLRs are clipped. A step then moves a metric by at most 3,070 at a filler, plus
    /// 255 for each parity. Any state reaches any other in as many steps as the encoder has registers, so a metric
    /// holds the moves of those steps and of the ones since the last renormalisation: under 24,000 for every code, and
    /// under 31,000 with the start of a terminated trellis or three impulses. So the recursions need no saturation.
    /// </summary>
    public const short ExtrinsicLimit = 1023;

    public abstract int Lanes { get; }

    public uint AllLanes => uint.MaxValue >> (GroupSize - Lanes);

    public static VectorDecoder Create(TurboCode code, int width) =>
        width switch
        {
            512 => new VectorDecoder<ShortLanes512, Vector512<short>>(code),
            256 => new VectorDecoder<ShortLanes256, Vector256<short>>(code),
            _ => new VectorDecoder<ShortLanes128, Vector128<short>>(code),
        };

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

    /// <summary>Decodes with another interleaver of the same length from now on.</summary>
    public abstract void Reorder(ReadOnlySpan<int> permutation);

    /// <summary>Half an iteration: one constituent decoder, 0 then 1, with each lane's extrinsic scale.</summary>
    public abstract void Decode(int encoder, ReadOnlySpan<short> scales);

    /// <summary>A constituent decoder's latest hard decisions by natural position, one bit a lane.</summary>
    public abstract ReadOnlySpan<uint> Decisions(int encoder);

    /// <summary>
    /// What the next constituent decoder will read, a row of <see cref="Lanes"/> LLRs for each natural position.
    /// </summary>
    public abstract ReadOnlySpan<short> NextInput();

    /// <summary>The lanes in which every LLR of the latest half iteration had at least the given magnitude.</summary>
    public abstract uint ReliableLanes(short magnitude);

    public abstract void Dispose();
}
