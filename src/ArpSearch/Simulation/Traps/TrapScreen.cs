using ArpSearch.Codes;

namespace ArpSearch.Simulation;

/// <summary>
/// A short list of the leading traps, priced without decoding. The error events are listed once, and serve every
/// interleaver that differs from the code's in a few layers. One instance serves one thread.
/// </summary>
internal sealed class TrapScreen
{
    private const int EventsOfAStep = 200;
    private const int FewestEvents = 3000;
    private const int MostEvents = 12_000;
    private const int Cores = 40;

    private readonly TrellisRing ring;
    private readonly AprioriLaw law;
    private readonly LightEvents events;

    /// <summary>Takes a code of two encoders, and an SNR in its floor for BPSK or QPSK on the AWGN channel.</summary>
    public TrapScreen(TurboCode code, double ebN0Db, SimulationSettings settings)
    {
        ring = new TrellisRing(code);
        law = new AprioriLaw(ring, ebN0Db, settings);
        events = new LightEvents(ring, law, Math.Clamp(EventsOfAStep * ring.Period, FewestEvents, MostEvents));
    }

    /// <summary>
    /// The summed probability of the traps of a permutation, with their cyclic shifts. Each is shared out among the natural
    /// classes modulo <paramref name="q"/> that hold its core. Codewords are left out.
    /// </summary>
    public double[] ByClass(int[] permutation, int q, long effort)
    {
        ring.Reorder(permutation);
        var graph = new EventGraph(ring);
        var word = new PseudoCodeword(ring, law);
        double[] sums = new double[q];
        foreach (PlacedEvent[] trap in new CoreSearch(ring, law, events, Cores).Run(effort, default))
        {
            graph.Set(trap);
            int[] core = graph.Core();
            if (graph.IsCodeword)
                continue;
            double probability = TrapNoise.PairwiseError(word.Weigh(graph), law.Sigma) * ring.Steps / ring.Period;
            foreach (int one in core)
                sums[one / ring.Symbols % q] += probability / core.Length;
        }

        return sums;
    }
}
