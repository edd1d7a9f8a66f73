using ArpSearch.Codes;
using ArpSearch.Decoding;
using MathNet.Numerics.Statistics;

namespace ArpSearch.Simulation;

/// <summary>
/// How sure the decoder ends up of a frame's weakest bit. Scaled extrinsic LLRs settle at a level that the masks and
/// connections set. Among codes of one size, the higher it is, the lower the floor that their interleavers can reach.
/// </summary>
internal static class LeastReliability
{
    /// <summary>The median of the least LLR magnitude, over so many groups of 32 frames.</summary>
    public static double Measure(TurboCode code, double ebN0Db, int groups, SimulationSettings settings)
    {
        code = settings.Link.AsMapped(code);
        var transmitter = new Transmitter(code, ebN0Db, settings);
        List<double> least = [];
        foreach ((VectorDecoder decoder, _) in FullDecoding.Run(code, transmitter, groups, settings))
        {
            foreach (short magnitude in decoder.LeastMagnitudes)
                least.Add(magnitude);
        }

        return Math.Max(1, least.Median()) / transmitter.Gain;
    }
}
