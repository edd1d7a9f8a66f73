using ArpSearch.Codes;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// The union bound over the known light words, on any channel: about the least BLER that any decoder can have.
/// </summary>
internal static class KnownFloor
{
    private const int Count = Particles.Count;
    private const int Limit = VectorDecoder.ChannelLimit;
    private const int SampledLlrs = 400_000;

    public static double Bler(TurboCode code, KnownWords words, double ebN0Db, SimulationSettings settings)
    {
        Func<int, double> pairwise = settings.Link.IsBinaryAwgn
            ? weight => TrapNoise.PairwiseError(weight, TrapNoise.Sigma(code, ebN0Db))
            : Saddlepoint(Histogram(code, ebN0Db, settings));
        return words.All.Sum(word => word.Shifts * pairwise(word.Weight));
    }

    /// <summary>
    /// The chance that d independent whole LLRs add up to less than 0, a tie counting half:
    /// M(λ)^d · coth(λ/2) / (2·√(2π·d·κ″(λ))), at the λ where M(λ) = E[exp(−λL)] is least.
    /// </summary>
    private static Func<int, double> Saddlepoint(double[] law)
    {
        double Moment(double lambda, int power) =>
            law.Select((mass, bin) => mass * Math.Pow(bin - Limit, power) * Math.Exp(-lambda * (bin - Limit))).Sum();
        double lambda = Enumerable.Range(-8, 70).Select(step => Math.Pow(0.9, step)).MinBy(value => Moment(value, 0));
        double least = Moment(lambda, 0);
        double variance = Moment(lambda, 2) / least;
        double Factor(int weight) => 1 / Math.Tanh(lambda / 2) / Math.Sqrt(2 * Math.PI * weight * variance);
        return weight => Math.Pow(least, weight) * Math.Min(1, Factor(weight)) / 2;
    }

    /// <summary>
    /// The law of a quantised LLR, signed so that positive is right. A light word may lie on the strongest bits of QAM
    /// symbols alone, which are their first two, so the floor is reckoned from those.
    /// </summary>
    private static double[] Histogram(TurboCode code, double ebN0Db, SimulationSettings settings)
    {
        var transmitter = new Transmitter(code, ebN0Db, settings);
        var group = new Particles(code.Mother.Size, transmitter.NoiseRows);
        short[] llrs = new short[code.N * Count];
        double[] law = new double[(2 * Limit) + 1];
        int[] strongest = [.. Enumerable.Range(0, llrs.Length).Where(i => i / Count % settings.Link.BitsPerSymbol < 2)];
        int groups = 1 + (SampledLlrs / strongest.Length);
        for (int index = 0; index < groups; index++)
        {
            transmitter.DrawWords(RandomStream.Derive(0, index), group.Words);
            transmitter.DrawNoise(RandomStream.Derive(1, index), group.Noise);
            transmitter.Send(group.Words, group.Noise, llrs);
            foreach (int i in strongest)
            {
                int llr = group.Aligned(llrs[i], code.SentBits[i / Count], i % Count);
                law[Limit + llr] += 1.0 / groups / strongest.Length;
            }
        }

        return law;
    }
}
