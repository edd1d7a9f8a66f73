using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class FinalRaceTests
{
    private static readonly TurboCode Published = Reference.Published(48, "2/3");

    [Fact]
    public void APoorInterleaverLosesAndTwoShiftsOfOneDesignAreTied()
    {
        var space = new SearchSpace(BlerJob(48, "2/3"));
        var arp = (ArpInterleaver)Published.Interleaver;
        Candidate[] field =
        [
            Of(1, new int[8]),
            Of(arp.P, [.. arp.S]),
            Of(arp.P, [.. arp.S.Select(shift => (shift + 8) % 48)]),
        ];
        List<Placing> placings = new FinalRace(space, effort: 0.3).Run(field, default);
        Assert.Equal(
            [(arp.P, 1), (arp.P, 1), (1, 2)],
            placings.Select(placing => (placing.Candidate.P, placing.Tier.Value))
        );
        Assert.True(LateGain.Of(space, placings, placings[2].Candidate.Key).MoreTimeHelps);
        Assert.False(LateGain.Of(space, placings, placings[0].Candidate.Key).MoreTimeHelps);
    }

    /// <summary>With the least effort the figure is drawn on from a shallow count, and with more it is counted.</summary>
    [Theory]
    [InlineData(0.003, 0.35)]
    [InlineData(0.2, 0.08)]
    public void TheSearchsFigureAgreesWithACount(double seconds, double tolerance)
    {
        var space = new SearchSpace(BlerJob(48, "2/3"));
        var arp = (ArpInterleaver)Published.Interleaver;
        Candidate candidate = Of(arp.P, [.. arp.S]);
        FloorModel model = space.Floors(candidate.Masks, []);
        double figure = new CurveEstimate(space, seconds, [], space.Settings)
            .Of(candidate, model, default)
            .Needs[0]
            .Mean;
        Assert.Equal(SnrSearch.Find(Published, 1e-3, 400, new() { Seed = 5 }, default).EbN0Db, figure, tolerance);
    }

    private static Candidate Of(int p, int[] s) =>
        new([new(Published.Constituent, (PuncturingPattern)Published.Selection)], p, s, null);
}
