using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>The lightest error events of one punctured constituent code, systematic bits included.</summary>
/// <param name="FreeDistance">The weight of the lightest.</param>
/// <param name="Events">Events per trellis step, of that weight and the next ones.</param>
internal sealed record ConstituentSpectrum(int FreeDistance, double[] Events)
{
    private const int Terms = 3;

    /// <summary>A union bound for a channel on which each further bit of weight makes an event ten times rarer. Lower is better.</summary>
    public double UnionSum => Events.Select((count, i) => count * Math.Pow(0.1, FreeDistance + i)).Sum();

    /// <summary>The spectrum, or null if the masks are catastrophic: some path other than the all-zero one sends nothing for ever.</summary>
    public static ConstituentSpectrum? Of(ConstituentCode code, Mask systematic, IReadOnlyList<Mask> parity)
    {
        int period = parity.Aggregate(systematic.Length, (length, mask) => Arithmetic.Lcm(length, mask.Length)),
            states = code.States;
        WeightedTrellis trellis = WeightedTrellis.Of(code, parity, period, period);
        (int To, int Weight) Branch(int node, int input) =>
            (
                (((node / states) + 1) % period * states) + code.Next(node % states, input),
                trellis.Weight(node / states, node % states, input) + (systematic[node / states] ? input : 0)
            );

        // By weight, then node: the paths that go on to state 0 with just that weight. Branches of weight 0 need depth-first order.
        var paths = new List<double[]>();
        byte[] visit = new byte[period * states];
        bool silentLoop = false;
        double Count(int node, int weight)
        {
            if (weight < 0 || node % states == 0)
                return weight == 0 ? 1 : 0;
            if (weight == paths.Count - 1 && visit[node] != 2)
            {
                silentLoop |= visit[node] == 1;
                if (visit[node] == 1)
                    return 0;
                visit[node] = 1;
                paths[weight][node] = Follow(node, 0, weight) + Follow(node, 1, weight);
                visit[node] = 2;
            }

            return paths[weight][node];
        }

        double Follow(int node, int input, int weight) =>
            Branch(node, input) is var (to, cost) ? Count(to, weight - cost) : 0;

        var events = new List<double>();
        for (int weight = 0; events.Count < Terms; weight++)
        {
            paths.Add(new double[visit.Length]);
            Array.Clear(visit);
            for (int node = 0; node < visit.Length; node++)
                Count(node, weight);
            double count = Enumerable.Range(0, period).Sum(phase => Follow(phase * states, 1, weight)) / period;
            if (silentLoop || (weight == 0 && count > 0))
                return null;
            if (count > 0 || events.Count > 0)
                events.Add(count);
        }

        return new ConstituentSpectrum(paths.Count - Terms, [.. events]);
    }

    /// <summary>The spectrum of encoder 1 under a pattern.</summary>
    public static ConstituentSpectrum? Of(ConstituentCode code, PuncturingPattern masks) =>
        Of(code, masks.Systematic, masks.Parity);
}
