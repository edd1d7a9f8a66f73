namespace ArpSearch.Tests;

public class BlerRankingTests
{
    private static readonly TurboCode Short = Reference.Published(40, "1/3");

    [Fact]
    public void TheUnionBoundDemotesAFloorThatTheRaceCannotSee()
    {
        Design[] With(int weight) =>
            [
                new Design(Short)
                {
                    Distance = new DistanceEstimate("test", 0, [new SpectrumLine(weight, 40, 40, false)], [0]),
                },
            ];
        Design[][] ranked = new BlerRanking(1e-9, new SimulationSettings(), 0.1).Run([With(8), With(30)], 2, default);
        Assert.Equal([(30, 1), (8, 2)], ranked.Select(members => (members[0].Distance!.Upper, members[0].Tier!.Value)));
    }
}
