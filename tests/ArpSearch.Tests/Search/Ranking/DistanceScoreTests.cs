namespace ArpSearch.Tests;

public class DistanceScoreTests
{
    [Fact]
    public void FamiliesAreOrderedByTheProductOfTheirDistances()
    {
        static DistanceScore Of(params int[] distances) =>
            DistanceScore.Of([.. distances.Select(distance => (distance, 1L))], []);
        Assert.Equal(Of(4, 15), Of(5, 12));
        Assert.True(Of(6, 11, 15, 40, 56, 64, 80).Beats(Of(4, 11, 17, 44, 56, 70, 88)));
    }

    [Fact]
    public void ARateIsGivenUpOnlyWhereItAloneFallsFurtherShortThanTheLeader()
    {
        foreach (
            (int required, int reached) in from least in Enumerable.Range(0, 60)
            from distance in Enumerable.Range(0, least + 1)
            select (least, distance)
        )
        {
            Assert.Equal(reached, DistanceScore.Of([(reached, 1)], [required]).LeastDistanceWithinShortfall(required));
        }
    }
}
