using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>Decodes frames with every iteration, for measures that read the decoder's LLRs afterwards.</summary>
internal static class FullDecoding
{
    private const int GroupSize = VectorDecoder.GroupSize;

    /// <summary>
    /// Yields the decoder each time that its lanes are decoded, with the frame of the transmitter's group that is in
    /// lane 0. Both hold that state only until the next step.
    /// </summary>
    public static IEnumerable<(VectorDecoder Decoder, int First)> Run(
        TurboCode code,
        Transmitter transmitter,
        int groups,
        SimulationSettings settings
    )
    {
        using VectorDecoder decoder = VectorDecoder.Create(code, settings.Link, transmitter.Gain, settings.Width);
        using var llrs = new AlignedBuffer<short>(code.N * GroupSize);
        for (int group = 0; group < groups; group++)
        {
            transmitter.Send(group, llrs.Span);
            for (int first = 0; first < GroupSize; first += decoder.Lanes)
            {
                decoder.Load(llrs.Span, first, decoder.AllLanes);
                decoder.DecodeFully();
                yield return (decoder, first);
            }
        }
    }
}
