namespace ArpSearch.Search;

/// <summary>
/// Lowers a draft's <see cref="Coupling"/> sum. Each layer in turn moves to its best shift, alone or in exchange with
/// another, as far as span, girth and connections allow.
/// </summary>
internal sealed class CouplingDescent(Coupling coupling, ConnectionRule rule, SpanAndGirth kept, RandomStream random)
{
    private const int MostSweeps = 8;
    private const int ShiftsTried = 6;

    /// <summary>Changes the draft, and returns its sum.</summary>
    public double Run(ArpDraft draft, CancellationToken cancellation)
    {
        double sum = coupling.Sum(draft);
        double before = double.MaxValue;
        for (int sweep = 0; sweep < MostSweeps && sum < before && !cancellation.IsCancellationRequested; sweep++)
        {
            before = sum;
            foreach (int layer in random.Permutation(draft.Q))
            {
                sum = Move(draft, [layer], sum);
                int other = random.Next(draft.Q);
                if (other != layer && rule.Allows(layer, draft.Forward[other]))
                    sum = Move(draft, [layer, other], sum);
            }
        }

        return sum;
    }

    private double Move(ArpDraft draft, int[] layers, double sum)
    {
        int[] anchors = [.. layers.Select(layer => draft.Forward[layer])];
        Array.ForEach(layers, draft.Lift);
        bool placed =
            Place(draft, layers[0], anchors[^1]) && (layers.Length == 1 || Place(draft, layers[1], anchors[0]));
        double moved = placed ? coupling.Sum(draft) : double.MaxValue;
        if (moved < sum)
            return moved;
        Array.ForEach(layers, draft.Lift);
        foreach ((int layer, int anchor) in layers.Zip(anchors))
            draft.Place(layer, anchor);
        return sum;
    }

    private bool Place(ArpDraft draft, int layer, int inClassOf)
    {
        int residue = inClassOf % draft.Q;
        double[] costs = coupling.Costs(draft, layer, residue);
        int[] anchors = rule.Anchors(draft, layer, residue, kept.Span);
        foreach (int anchor in anchors.OrderBy(anchor => costs[anchor / draft.Q]).Take(ShiftsTried))
        {
            draft.Place(layer, anchor);
            if (draft.KeepsGirth(layer, kept.Girth))
                return true;
            draft.Lift(layer);
        }

        return false;
    }
}
