using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// Spares a simulation the iterations of frames that are already decoded. A frame stops only when all constituent
/// decoders give the message that was sent, so a wrong frame always runs to the end: every error counted is an error
/// of the full decoder. The margin guards the other side, where further iterations would leave the right word.
/// </summary>
internal sealed class EarlyStop(IBlockCode code, DecoderSettings settings, float quantisedRms)
{
    // Where the noise favours a light codeword, the decoder can pass through the right word on its way there. The
    // LLRs that it shows meanwhile grow with the codeword's weight, and so with the bits sent for an information bit.
    private const double RmsForEachBitSent = 0.5;

    // Log-MAP does not scale its extrinsic LLRs down, so they pass a margin sooner.
    private const double LogMapRmsForEachBitSent = 0.75;

    private readonly short margin = Margin(code, settings, quantisedRms);

    /// <summary>Those of <paramref name="lanes"/> that may stop after the iteration just run.</summary>
    public uint Decoded(VectorDecoder decoder, ReadOnlySpan<uint> messages, uint lanes)
    {
        lanes &= decoder.ReliableLanes(margin);
        for (int encoder = 0; encoder < decoder.Encoders && lanes != 0; encoder++)
            lanes &= ~WrongBits.Differing(decoder.Decisions(encoder), messages);
        return lanes;
    }

    private static short Margin(IBlockCode code, DecoderSettings settings, float quantisedRms)
    {
        double share = settings.IsLogMap ? LogMapRmsForEachBitSent : RmsForEachBitSent;
        int distinctBits = code.TimesSent.Count(times => times > 0);
        return (short)Math.Ceiling(share * quantisedRms * distinctBits / code.K);
    }
}
