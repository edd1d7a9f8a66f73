using System.Runtime.CompilerServices;
using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// The mutual information between the data and what one constituent decoder hands the other after the last iteration.
/// It is read from a histogram of real messages, so it assumes neither Gaussian nor calibrated LLRs.
/// </summary>
internal static class InformationExchange
{
    private const int BinWidth = 8,
        Bins = 1 + (4096 / BinWidth);

    /// <summary>In bits, over <paramref name="groups"/> groups of 32 frames.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Measure(TurboCode code, double ebN0Db, int groups, SimulationSettings settings)
    {
        code = settings.Link.AsMapped(code);
        var transmitter = new Transmitter(code, ebN0Db, settings);
        long[] counts = new long[2 * Bins];
        using VectorDecoder decoder = VectorDecoder.Create(code, settings.Link, transmitter.Gain, settings.Width);
        using var llrs = new AlignedBuffer<short>(code.N * VectorDecoder.GroupSize);
        for (int group = 0; group < groups; group++)
        {
            transmitter.Send(group, llrs.Span);
            for (int first = 0; first < VectorDecoder.GroupSize; first += decoder.Lanes)
            {
                decoder.Load(llrs.Span, first, decoder.AllLanes);
                decoder.DecodeFully();
                foreach (int position in code.MessagePositions)
                {
                    uint bits = transmitter.Messages[position] >> first;
                    foreach (short llr in decoder.NextInput(position))
                    {
                        counts[(2 * (Math.Abs((int)llr) / BinWidth)) + ((bits ^ (uint)(llr >> 15)) & 1)]++;
                        bits >>= 1;
                    }
                }
            }
        }

        double doubt = counts
            .Chunk(2)
            .Sum(bin => bin.Where(count => count > 0).Sum(count => count * Math.Log2((double)bin.Sum() / count)));
        return 1 - (doubt / counts.Sum());
    }
}
