using System.Runtime.CompilerServices;
using ArpSearch.Decoding;

namespace ArpSearch.Simulation;

/// <summary>
/// What the rest of a block tells a constituent decoder of a one: the mean and the deviation of its a-priori LLR, by
/// class and half iteration, in frames of the real decoder. Both are in units of a channel LLR's own.
/// </summary>
internal sealed class AprioriLaw
{
    private const int GroupSize = VectorDecoder.GroupSize;
    private const int SamplesOfAClass = 2000;
    private const int MostGroups = 4;

    private readonly int classes;
    private readonly float[] means,
        deviations;

    public AprioriLaw(TrellisRing ring, double ebN0Db, SimulationSettings settings)
    {
        classes = ring.Classes;
        Scales = settings.Link.Schedule();
        Sigma = TrapNoise.Sigma(ring.Code, ebN0Db);
        var transmitter = new Transmitter(ring.Code, ebN0Db, settings);
        using VectorDecoder decoder = VectorDecoder.Create(ring.Code, settings.Link, transmitter.Gain, settings.Width);
        var zeros = new Particles(ring.Code.Mother.Size, transmitter.NoiseRows);
        short[] llrs = new short[ring.Code.N * GroupSize];
        short[] scales = new short[GroupSize];
        var moments = new (long Sum, long Squares)[Scales.Length * classes];
        int samples = GroupSize * ring.Steps / ring.Period;
        int groups = Math.Clamp(SamplesOfAClass / samples, 1, MostGroups);
        for (int group = 0; group < groups; group++)
        {
            transmitter.DrawNoise(RandomStream.Derive(0, group), zeros.Noise);
            transmitter.Send(zeros.Words, zeros.Noise, llrs);
            for (int first = 0; first < GroupSize; first += decoder.Lanes)
            {
                decoder.Load(llrs, first, decoder.AllLanes);
                for (int half = 1; half < Scales.Length; half++)
                {
                    Array.Fill(scales, decoder.Schedule[half - 1]);
                    decoder.Decode((half - 1) % 2, scales, decide: false);
                    Add(ring, decoder, moments.AsSpan(half * classes, classes));
                }
            }
        }

        double count = groups * samples;
        double unit = transmitter.Gain * 2 / (Sigma * Sigma);
        double Variance((long Sum, long Squares) of) => Math.Max(0, (of.Squares / count) - Math.Pow(of.Sum / count, 2));
        means = [.. moments.Select(of => (float)(of.Sum / count / unit))];
        deviations = [.. moments.Select(of => (float)(Math.Sqrt(Variance(of)) / unit / Sigma))];
    }

    /// <summary>The noise's standard deviation on amplitudes of ±1.</summary>
    public double Sigma { get; }

    /// <summary>The extrinsic scale of each half iteration.</summary>
    public double[] Scales { get; }

    public float Mean(int half, int oneClass) => means[(half * classes) + oneClass];

    public float Deviation(int half, int oneClass) => deviations[(half * classes) + oneClass];

    /// <summary>The mean that an encoder's decoder reads in its last run.</summary>
    public float LastMean(int encoder, int one) => Mean(Scales.Length - 2 + encoder, one % classes);

    /// <summary>Sums of integers are the same at every vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(TrellisRing ring, VectorDecoder decoder, Span<(long Sum, long Squares)> moments)
    {
        Span<short> llrs = stackalloc short[decoder.Lanes];
        for (int step = 0, phase = 0; step < ring.Steps; step++, phase = phase + 1 == ring.Period ? 0 : phase + 1)
        {
            for (int symbol = 1; symbol < ring.Symbols; symbol++)
            {
                decoder.ReadApriori(step, symbol, llrs);
                (int sum, int squares) = (0, 0);
                foreach (short llr in llrs)
                    (sum, squares) = (sum + llr, squares + (llr * llr));
                moments[(phase * ring.Symbols) + symbol].Sum += sum;
                moments[(phase * ring.Symbols) + symbol].Squares += squares;
            }
        }
    }
}
