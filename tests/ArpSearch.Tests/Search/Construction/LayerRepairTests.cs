using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class LayerRepairTests
{
    private static readonly SearchSpace Space = new(
        BlerJob(400, "2/3") with
        {
            Masks = [PuncturingPattern.Parse("01111110 / 11000001")],
        }
    );

    [Fact]
    public void RepairKeepsSpanGirthAndConnections() => Property.Holds(5, random =>
        {
            Candidate start = Built(random);
            var model = new FloorModel(Space, start.Masks, [4]);
            Candidate lowered = new LayerRepair(Space, start, model, new(), random).LowerCycles(0.01, default);
            ArpInterleaver arp = new LayerRepair(Space, lowered, model, new(), random)
                .LowerWords(0.03, forDistance: false, default)
                .Interleaver(Space);
            Assert.NotEqual(start.S, arp.S);
            Assert.True(arp.Span() >= start.Kept.Span && arp.CorrelationGirth() >= start.Kept.Girth);
            Assert.All(Enumerable.Range(0, 8), layer => Assert.True(start.Rule.Allows(layer, arp[layer])));
        });

    /// <summary>The estimator decodes real frames, and shares no figure with the repair.</summary>
    [Fact]
    public void RepairOfWordsAndTrapsLowersTheFloorOfTheRealDecoder()
    {
        var random = new RandomStream(1);
        Candidate start = Built(random);
        var model = new FloorModel(Space, start.Masks, [4]) { Detail = FloorDetail.Traps };
        Candidate repaired = new LayerRepair(Space, start, model, new(), random).LowerWords(
            0.6,
            forDistance: false,
            default
        );
        double Floor(Candidate each) =>
            RareEventEstimator.At(each.Codes(Space)[0], [4], new() { Decodes = 80_000 }).Points[^1].Bler;
        double Traps(Candidate each) => model.OfTraps(ArpDraft.Of(each.Interleaver(Space)), 0).Sum();
        Assert.InRange(Floor(repaired) / Floor(start), 0, 0.4);
        Assert.InRange(Traps(repaired) / Traps(start), 0, 0.4);
    }

    [Fact]
    public void RepairForDistanceRaisesIt()
    {
        var random = new RandomStream(2);
        Candidate start = Built(random);
        Candidate repaired = new LayerRepair(Space, start, Space.Floors(start.Masks, []), new(), random).LowerWords(
            0.3,
            forDistance: true,
            default
        );
        int Distance(Candidate each) =>
            new DistanceAnalysis(DistanceMethod.DoubleImpulse).Run(each.Codes(Space)[0], default).Upper;
        Assert.True(Distance(repaired) > Distance(start));
    }

    private static Candidate Built(RandomStream random)
    {
        var rule = ConnectionRule.Of(Connections.Punctured, Space.Masks[0]);
        (ArpDraft draft, SpanAndGirth kept) = new LayeredConstruction(400, 8, rule, new(), random).BuildOrRelax(
            new(10, 5),
            default,
            default
        );
        return new(Space.Masks, draft.P, draft.Shifts, rule) { Kept = kept };
    }
}
