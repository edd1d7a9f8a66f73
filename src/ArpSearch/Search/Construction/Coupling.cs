using System.Runtime.CompilerServices;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>
/// How strongly one decoder ties the errors of two information bits, by their distance. Bits that both decoders tie
/// together feed each other's errors back, so the sum of the products predicts failures to converge. The span looks at
/// the largest product alone.
/// </summary>
/// <param name="table">By the phase of the earlier bit, then by the steps to the later one.</param>
internal sealed class Coupling(double[][] table)
{
    private readonly int reach = table[0].Length - 1;

    /// <summary>exp(−steps/τ), whose sum is one over the interleaver's short cycles.</summary>
    public static Coupling ByDistance(int k)
    {
        double scale = InterleaverSpan.UpperBound(k) / 3.5;
        int reach = Math.Min(k - 1, (int)(6 * scale));
        return new Coupling([
            [.. Enumerable.Range(0, reach + 1).Select(steps => Math.Exp(-steps / scale))],
        ]);
    }

    /// <summary>By the error events of the punctured trellis, at a linear Es/N0.</summary>
    public static Coupling ByEvents(MaskSet masks, double esN0, int k)
    {
        int reach = Math.Min(k - 1, Math.Max(120, InterleaverSpan.UpperBound(k)));
        return new Coupling(new EventSums(masks, esN0).OfPairs(reach));
    }

    /// <summary>The products of a complete draft, summed over the pairs that begin in one period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(ArpDraft draft)
    {
        int k = draft.K;
        double sum = 1e-100;
        for (int layer = 0; layer < draft.Q; layer++)
        {
            int anchor = draft.Forward[layer];
            double[] interleaved = table[layer % table.Length];
            double[] natural = table[anchor % table.Length];
            for (int steps = 1; steps <= reach; steps++)
            {
                int other = draft.Forward[layer + steps - (layer + steps >= k ? k : 0)];
                int ahead = other - anchor + (other < anchor ? k : 0);
                if (ahead <= reach)
                    sum += interleaved[steps] * natural[ahead];
                if (k - ahead <= reach)
                    sum += interleaved[steps] * table[other % table.Length][k - ahead];
            }
        }

        return sum;
    }

    /// <summary>
    /// What a lifted layer would add to <see cref="Sum"/> with the placed ones, at each anchor of a natural class.
    /// Element s is for the anchor s·Q + residue.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Costs(ArpDraft draft, int layer, int residue)
    {
        (int k, int q) = (draft.K, draft.Q);
        double[] costs = new double[k / q];
        double[] fromAnchor = table[residue % table.Length];
        for (int step = -reach; step <= reach; step++)
        {
            int position = (layer + step + k) % k;
            int neighbour = draft.Forward[position];
            if (neighbour == CorrelationGraph.Unplaced)
                continue;
            double tie = table[(step < 0 ? position : layer) % table.Length][Math.Abs(step)];
            double[] fromNeighbour = table[neighbour % table.Length];
            int ahead = Arithmetic.Mod(residue - neighbour, q);
            int next = (neighbour + ahead) % k / q;
            for (int slot = next, steps = ahead; steps <= reach; steps += q)
            {
                costs[slot] += tie * fromNeighbour[steps];
                slot = slot + 1 == costs.Length ? 0 : slot + 1;
            }

            for (int slot = next, steps = q - ahead; steps <= reach; steps += q)
            {
                slot = (slot == 0 ? costs.Length : slot) - 1;
                costs[slot] += tie * fromAnchor[steps];
            }
        }

        return costs;
    }
}
