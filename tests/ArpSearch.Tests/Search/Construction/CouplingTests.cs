namespace ArpSearch.Tests;

public class CouplingTests
{
    private static readonly MaskSet Masks = new(ConstituentCode.Default, PuncturingPattern.Parse("1110 / 1011"));

    [Fact]
    public void TheSumByDistanceIsThatOverAllPairs()
    {
        var arp = new ArpInterleaver(20, 7, [3, 3, 11, 15]);
        double scale = InterleaverSpan.UpperBound(20) / 3.5;
        double Tie(int steps) => steps <= 6 * scale ? Math.Exp(-steps / scale) : 0;
        double BothWays(int steps) => Tie(Arithmetic.Mod(steps, 20)) + Tie(Arithmetic.Mod(-steps, 20));
        double plain = (
            from i in Enumerable.Range(0, 20)
            from j in Enumerable.Range(0, i)
            select BothWays(i - j) * BothWays(arp[i] - arp[j])
        ).Sum();
        Assert.Equal(plain * 4 / 20, Coupling.ByDistance(20).Sum(ArpDraft.Of(arp)), 1e-12);
    }

    [Fact]
    public void TheCostsOfALayerFollowTheSumAtEveryAnchor() => Property.Holds(40, random =>
        {
            int k = 8 * (3 + random.Next(30));
            ArpDraft draft = Built(k, random).Draft;
            Coupling coupling = random.Next(2) == 0 ? Coupling.ByDistance(k) : Coupling.ByEvents(Masks, 1, k);
            int layer = random.Next(8);
            int own = draft.Forward[layer];
            double sum = coupling.Sum(draft);
            draft.Lift(layer);
            double[] costs = coupling.Costs(draft, layer, own % 8);
            foreach ((int slot, double cost) in costs.Index())
            {
                draft.Place(layer, (8 * slot) + (own % 8));
                Assert.Equal(cost - costs[own / 8], coupling.Sum(draft) - sum, 1e-9 * sum);
                draft.Lift(layer);
            }
        });

    /// <summary>Feedback 13 returns to state 0 after two ones only if they are a multiple of 7 apart.</summary>
    [Fact]
    public void EventsTieBitsSevenApartMoreThanTheirNeighbours()
    {
        double[] ties = new EventSums(new(ConstituentCode.Default, PuncturingPattern.None(1)), 0.5).OfPairs(20)[0];
        Assert.True(ties[7] > Math.Max(ties[6], ties[8]));
        Assert.True(ties[14] > Math.Max(ties[13], ties[15]));
    }

    [Fact]
    public void TheDescentLowersTheSumAndKeepsSpanGirthAndConnections() => Property.Holds(10, random =>
        {
            (ArpDraft draft, SpanAndGirth kept) = Built(400, random);
            var coupling = Coupling.ByEvents(Masks, 1, 400);
            double before = coupling.Sum(draft);
            double after = new CouplingDescent(
                coupling,
                ConnectionRule.Of(Connections.Punctured, Masks),
                kept,
                random
            ).Run(draft, default);
            ArpInterleaver arp = draft.ToInterleaver();
            Assert.True(after < before);
            Assert.Equal(after, coupling.Sum(ArpDraft.Of(arp)));
            Assert.True(arp.Span() >= kept.Span && arp.CorrelationGirth() >= kept.Girth);
            Assert.Equal((3, 3), (arp[3] % 4, arp[7] % 4));
        });

    private static (ArpDraft Draft, SpanAndGirth Kept) Built(int k, RandomStream random) =>
        new LayeredConstruction(k, 8, ConnectionRule.Of(Connections.Punctured, Masks), new(), random).BuildOrRelax(
            SpanAndGirth.For(k),
            default,
            default
        );
}
