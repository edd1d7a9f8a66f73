using ArpSearch.Codes;
using ArpSearch.Distance;

namespace ArpSearch.Simulation;

/// <summary>The likeliest noise that leads the decoder into one variant of a trap, or to a codeword.</summary>
/// <param name="Bits">The bits of the mother code that the noise acts on.</param>
/// <param name="Pushes">By bit: how many standard deviations it goes the wrong way.</param>
/// <param name="Probability">What the model gives for one cyclic shift of it.</param>
internal sealed record TrapNoise(int[] Bits, float[] Pushes, double Probability)
{
    // The decoder often fails short of a codeword's boundary.
    private const double ShareOfTheWay = 0.9;

    /// <summary>The squared length, with each bit taken once.</summary>
    public float Energy { get; } = Pushes.Sum(push => push * push);

    /// <summary>−ln of its probability.</summary>
    public double Surprise { get; } = -Math.Log(Probability);

    /// <summary>The noise's standard deviation on amplitudes of ±1.</summary>
    public static double Sigma(TurboCode code, double ebN0Db) =>
        Math.Sqrt(0.5 / code.Rate.Value / Math.Pow(10, ebN0Db / 10));

    /// <summary>The chance that noise of this deviation covers the distance to a word of this weight.</summary>
    public static double PairwiseError(double weight, double sigma) =>
        UnionBound.PairwiseError(weight, 0.5 / (sigma * sigma));

    public static TrapNoise OfCodeword(KnownWord word, double sigma) =>
        new(word.Bits, [.. word.Bits.Select(_ => (float)(ShareOfTheWay / sigma))], PairwiseError(word.Weight, sigma));

    /// <summary>From a graph that has just been weighed.</summary>
    public static TrapNoise OfGraph(TrellisRing ring, EventGraph graph, PseudoCodeword word, double probability)
    {
        MotherCode mother = ring.Code.Mother;

        List<int> bits = [];
        List<float> pushes = [];
        for (int i = 0; i < graph.OneCount; i++)
        {
            foreach (int bit in ring.Bits(graph.Ones[i]).Except(bits))
            {
                bits.Add(bit);
                pushes.Add(word.OnOne(i));
            }
        }

        for (int e = 0; e < graph.EventCount; e++)
        {
            (ErrorEvent shape, int start) = graph.Events[e];
            foreach ((int stream, int step) in shape.Parities)
            {
                bits.Add(mother.Parity(shape.Encoder, stream, ((start / ring.Symbols) + step) % ring.Steps));
                pushes.Add(word.OnEvent(e));
            }
        }

        return new([.. bits], [.. pushes], probability);
    }
}
