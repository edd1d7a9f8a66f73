using System.Runtime.CompilerServices;

namespace ArpSearch.Simulation;

/// <summary>
/// Prices an <see cref="EventGraph"/>. If each constituent decoder takes the graph's events as its rivals to the path
/// sent, Max-Log-MAP is linear: the final LLR of an event is a weighted sum of channel LLRs, and of the a-priori LLRs of
/// the dangling ones. The weights follow by tracing the schedule backwards, and the sum is taken to be normal. One
/// instance serves one thread, and holds the weights of the latest graph.
/// </summary>
internal sealed class PseudoCodeword(TrellisRing ring, AprioriLaw law)
{
    // Earlier half iterations than the last 16 change little.
    private const int Halves = 16;

    // In its first iterations the decoder is far from linear. A graph whose weights grow would lean on them, where
    // dangling ones cost next to nothing, so they are given the a-priori LLRs of this half iteration.
    private const int FirstHalf = 6;

    private readonly float[] ofEvents = new float[EventGraph.MostEvents];
    private readonly float[] ofOnes = new float[EventGraph.MostOnes];
    private readonly float[] deviations = new float[EventGraph.MostOnes];
    private readonly float[] inputs = new float[EventGraph.MostOnes];
    private readonly int[] classes = new int[EventGraph.MostOnes];
    private readonly float[] totals = new float[EventGraph.MostEvents];
    private float mean,
        variance;

    /// <summary>The Hamming weight of a codeword that would be taken for the one sent as often.</summary>
    public float PseudoWeight => mean <= 0 ? 0 : mean * mean / variance;

    /// <summary>The likeliest noise that makes the sum 0, in standard deviations, for each unit of weight.</summary>
    private float Push => (float)(Math.Max(mean, 0) / variance / law.Sigma);

    /// <summary>The likeliest noise on the parity bits of the event of this index.</summary>
    public float OnEvent(int index) => Push * ofEvents[index];

    /// <summary>The likeliest noise on the systematic bits of the one of this index.</summary>
    public float OnOne(int index) => Push * ofOnes[index];

    /// <summary>How far the a-priori LLR of a dangling one must then lie below its mean.</summary>
    public float OnApriori(int index) => Push * deviations[index];

    /// <summary>Weighs the graph from the event of the last decoder that fails most easily.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Weigh(EventGraph graph)
    {
        for (int i = 0; i < graph.OneCount; i++)
            classes[i] = graph.Ones[i] % ring.Classes;
        (int best, int last, float least) = (-1, -1, float.MaxValue);
        for (int root = 0; root < graph.EventCount; root++)
        {
            if (graph.Events[root].Shape.Encoder == 0)
                continue;
            Trace(graph, last = root);
            if (PseudoWeight < least)
                (best, least) = (root, PseudoWeight);
        }

        if (best != last)
            Trace(graph, best);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(EventGraph graph, int root)
    {
        (int ones, int events) = (graph.OneCount, graph.EventCount);
        for (int i = 0; i < ones; i++)
            inputs[i] = ofOnes[i] = deviations[i] = 0;
        for (int e = 0; e < events; e++)
            ofEvents[e] = totals[e] = e == root ? 1 : 0;
        float sum = 0;
        for (int half = law.Scales.Length - 1; half >= Math.Max(0, law.Scales.Length - Halves); half--)
        {
            // A one's input weighs as much as the extrinsic LLRs of the other ones of its event.
            int encoder = half & 1;
            float scale = half == 0 ? 0 : (float)law.Scales[half - 1];
            int seen = Math.Min(Math.Max(half, FirstHalf + encoder), law.Scales.Length - 2 + encoder);
            for (int i = 0; i < ones; i++)
            {
                int own = graph.Holder(i, encoder);
                float weight = own < 0 ? 0 : totals[own] - inputs[i];
                ofOnes[i] += weight;
                int other = graph.Holder(i, 1 - encoder);
                if (other >= 0)
                {
                    inputs[i] = scale * weight;
                    totals[other] += inputs[i];
                    ofEvents[other] += inputs[i];
                }
                else
                {
                    sum += weight * law.Mean(seen, classes[i]);
                    deviations[i] += weight * law.Deviation(seen, classes[i]);
                }
            }

            for (int e = 0; e < events; e++)
            {
                if (graph.Events[e].Shape.Encoder == encoder)
                    totals[e] = 0;
            }
        }

        float squares = 0;
        for (int i = 0; i < ones; i++)
        {
            int sent = ring.Weights[classes[i]];
            sum += sent * ofOnes[i];
            squares += (sent * ofOnes[i] * ofOnes[i]) + (deviations[i] * deviations[i]);
        }

        for (int e = 0; e < events; e++)
        {
            sum += graph.Events[e].Shape.ParityWeight * ofEvents[e];
            squares += graph.Events[e].Shape.ParityWeight * ofEvents[e] * ofEvents[e];
        }

        // A graph may send nothing, while its a-priori LLRs are all clipped alike.
        (mean, variance) = (sum, Math.Max(squares, 1e-6f));
    }
}
