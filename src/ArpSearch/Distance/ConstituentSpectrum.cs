using ArpSearch.Codes;

namespace ArpSearch.Distance;

/// <summary>The lightest error events of one punctured constituent code, systematic bits included.</summary>
/// <param name="FreeDistance">The weight of the lightest.</param>
/// <param name="Events">Events per trellis step, of that weight and the next ones.</param>
internal sealed record ConstituentSpectrum(int FreeDistance, double[] Events)
{
    private const int Terms = 3;

    // The marks of a depth-first search.
    private const byte OnPath = 1;
    private const byte Done = 2;

    /// <summary>
    /// A union bound for a channel on which each further bit of weight makes an event ten times rarer. Lower is better.
    /// </summary>
    public double UnionSum => Events.Select((count, i) => count * Math.Pow(0.1, FreeDistance + i)).Sum();

    /// <summary>A duo-binary code sends all its data, so its masks never are.</summary>
    public static bool IsCatastrophic(ConstituentCode code, PuncturingPattern masks) =>
        !code.IsDuoBinary && Of(code, masks) is null;

    /// <summary>
    /// The spectrum of a binary code, or null if the masks are catastrophic: some path other than the all-zero one
    /// sends nothing for ever.
    /// </summary>
    public static ConstituentSpectrum? Of(ConstituentCode code, Mask systematic, IReadOnlyList<Mask> parity)
    {
        int period = parity.Aggregate(systematic.Length, (length, mask) => Arithmetic.Lcm(length, mask.Length));
        int states = code.States;
        WeightedTrellis trellis = WeightedTrellis.Of(code, parity, period, period);

        // A node is states·phase + state, and a branch is 2·node + input.
        var branches = new (int To, int Weight)[2 * period * states];
        for (int phase = 0, branch = 0; phase < period; phase++)
        {
            int nextNodes = (phase + 1) % period * states;
            int dataBit = systematic[phase] ? 1 : 0;
            for (int state = 0; state < states; state++)
            {
                for (int input = 0; input < 2; input++)
                {
                    int weight = trellis.Weight(phase, state, input) + (dataBit * input);
                    branches[branch++] = (nextNodes + code.Next(state, input), weight);
                }
            }
        }

        // By weight, then node: the paths that go on to state 0 with just that weight. Branches of weight 0 need
        // depth-first order.
        var paths = new List<double[]>();
        byte[] visit = new byte[period * states];
        bool silentLoop = false;
        double Count(int node, int weight)
        {
            if (weight < 0 || (node & (states - 1)) == 0)
                return weight == 0 ? 1 : 0;
            if (weight == paths.Count - 1 && visit[node] != Done)
            {
                if (visit[node] == OnPath)
                {
                    silentLoop = true;
                    return 0;
                }

                visit[node] = OnPath;
                paths[weight][node] = Follow(node, 0, weight) + Follow(node, 1, weight);
                visit[node] = Done;
            }

            return paths[weight][node];
        }

        double Follow(int node, int input, int weight)
        {
            (int to, int cost) = branches[(2 * node) + input];
            return Count(to, weight - cost);
        }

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
