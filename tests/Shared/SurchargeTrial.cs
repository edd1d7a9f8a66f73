namespace ArpSearch.TestData;

/// <summary>The event search with and without surcharges, on a random code that is long enough to have them.</summary>
internal static class SurchargeTrial
{
    /// <summary>
    /// What each finds under every weight limit, until the plain one has taken so many nodes. A bound that is too high
    /// loses a word only where the limit is tight for it.
    /// </summary>
    public static (Words Plain, Words Surcharged) Run(RandomStream random, long nodes)
    {
        (EncoderPair plain, EncoderPair surcharged) = Pairs(random);
        int lowestRank = random.Next(1 + (plain.Roots.Count / 4));
        plain.Prepare(lowestRank);
        surcharged.Prepare(lowestRank);
        Root[] roots = [.. plain.Roots.Skip(lowestRank)];
        (Words plainWords, Words surchargedWords) = (new(), new());
        for (int limit = 1; plainWords.Nodes < nodes && limit < 200; limit++)
        {
            plainWords.Search(plain, roots, limit);
            surchargedWords.Search(surcharged, roots, limit);
        }

        return (plainWords, surchargedWords);
    }

    private static (EncoderPair Plain, EncoderPair Surcharged) Pairs(RandomStream random)
    {
        while (true)
        {
            TurboCode code =
                random.Next(5) == 0
                    ? RandomCodes.DuoBinary(random, 300, 900, density: 0.9)
                    : RandomCodes.Code(random, 300, 1500, density: 0.5 + (0.5 * random.NextDouble()), mostParities: 2);
            if (code.Swap is null && random.Next(2) == 0)
                code = WithLowSpan(code);
            int? period = ProofPlan.RingPeriod(code);
            if ((period ?? code.SymmetryPeriod) > 16)
                continue;
            EncoderPair Pair() => period is null ? EncoderPair.Of(code) : EncoderPair.Ring(code, period.Value);
            (EncoderPair plain, EncoderPair surcharged) = (Pair(), Pair());
            plain.AllowsSurcharges = false;
            plain.Prepare(0);
            surcharged.Prepare(0);

            // Where ones are nearly free, all the time goes to a few very long words.
            bool OnesCost(EncoderSide side) =>
                Enumerable
                    .Range(0, side.Period)
                    .All(phase => side.Whole.Alone(Mark.Of(phase, 1)) >= 2 * GapTables.Unit);
            if (surcharged.First.Surcharges.Steps > 0 && OnesCost(plain.First) && OnesCost(plain.Second))
                return (plain, surcharged);
        }
    }

    /// <summary>With P = 1, steps that are Q apart in one encoder are so in the other too.</summary>
    private static TurboCode WithLowSpan(TurboCode code)
    {
        var arp = (ArpInterleaver)code.Interleaver;
        var close = new ArpInterleaver(
            arp.Length,
            1,
            [.. Enumerable.Range(0, arp.Q).Select(layer => arp[layer] - layer)]
        );
        return new TurboCode(close, code.Selection, code.Constituent, code.Termination, code.Filling);
    }

    /// <summary>The reports of several searches, in no order.</summary>
    internal sealed class Words : ICodewordSink
    {
        private int limit;

        public HashSet<string> Found { get; } = [];

        public long Nodes { get; private set; }

        public void Search(EncoderPair pair, Root[] roots, int maxWeight)
        {
            limit = maxWeight;
            var control = new SearchControl(long.MaxValue, default);
            new EventSearch(pair).Run(roots, maxWeight, this, control);
            Nodes += control.Nodes;
        }

        public bool Accept(ReadOnlySpan<int> ones, int weight)
        {
            Found.Add($"{weight} of {limit}: {string.Join(' ', ones.ToArray().Order())}");
            return true;
        }
    }
}
