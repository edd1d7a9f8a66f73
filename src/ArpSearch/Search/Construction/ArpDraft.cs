using System.Runtime.CompilerServices;
using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>
/// An ARP interleaver whose layers can be placed and lifted one at a time. Layer l holds the interleaved positions
/// l, l + Q, …; it is placed by its anchor π(l), and then fills the natural class of the anchor modulo Q.
/// </summary>
internal sealed class ArpDraft
{
    private const int Unplaced = CorrelationGraph.Unplaced;

    private readonly CorrelationGraph graph;
    private readonly bool[] struck;

    public ArpDraft(int k, int q, int p)
    {
        (K, Q, P) = (k, q, p);
        Forward = [.. Enumerable.Repeat(Unplaced, k)];
        Inverse = [.. Forward];
        graph = new CorrelationGraph(k);
        struck = new bool[k / q];
    }

    public int K { get; }

    public int Q { get; }

    public int P { get; }

    public int[] Forward { get; }

    public int[] Inverse { get; }

    public int[] Shifts =>
        [.. Enumerable.Range(0, Q).Select(layer => Arithmetic.Mod(Forward[layer] - ((long)P * layer), K))];

    public static ArpDraft Of(ArpInterleaver interleaver)
    {
        var draft = new ArpDraft(interleaver.Length, interleaver.Q, interleaver.P);
        for (int layer = 0; layer < draft.Q; layer++)
            draft.Place(layer, interleaver[layer]);
        return draft;
    }

    /// <summary>Whether a shift by Q steps keeps the code's weights.</summary>
    public bool IsPeriodOf(TurboCode code) => Q * code.Constituent.Inputs % code.SymmetryPeriod == 0;

    public bool IsPlaced(int layer) => Forward[layer] != Unplaced;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(int layer, int anchor)
    {
        int stride = (int)((long)P * Q % K);
        for (int i = layer; i < K; i += Q)
        {
            Forward[i] = anchor;
            Inverse[anchor] = i;
            anchor += anchor + stride >= K ? stride - K : stride;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lift(int layer)
    {
        for (int i = layer; i < K && Forward[i] != Unplaced; i += Q)
        {
            Inverse[Forward[i]] = Unplaced;
            Forward[i] = Unplaced;
        }
    }

    /// <summary>
    /// The anchors in a natural class at which a lifted layer keeps the span with every placed one. Each placed
    /// neighbour strikes out one interval, so no anchor is tried by itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Anchors(int layer, int residue, int span)
    {
        Array.Clear(struck);
        for (int step = 1 - span; step < span; step++)
        {
            int neighbour = Forward[(layer + step + K) % K];
            int reach = span - Math.Abs(step) - 1;
            if (neighbour == Unplaced)
                continue;

            // Slot s is the anchor s·Q + residue. K is added so that the interval starts above 0.
            int firstSlot = (neighbour - reach + K - residue + Q - 1) / Q;
            for (int slot = firstSlot; (slot * Q) + residue <= neighbour + reach + K; slot++)
                struck[slot % struck.Length] = true;
        }

        int[] anchors = new int[struck.AsSpan().Count(false)];
        for (int slot = 0, count = 0; slot < struck.Length; slot++)
        {
            if (!struck[slot])
                anchors[count++] = (slot * Q) + residue;
        }

        return anchors;
    }

    /// <summary>Whether no cycle through a placed layer is shorter than <paramref name="girth"/>.</summary>
    public bool KeepsGirth(int layer, int girth) =>
        graph.ShortestCycle(Forward, Inverse, Forward[layer], girth) >= girth;

    public ArpInterleaver ToInterleaver() => new(K, P, Shifts);
}
