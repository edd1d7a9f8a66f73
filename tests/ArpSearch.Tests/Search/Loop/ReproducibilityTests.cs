using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class ReproducibilityTests
{
    private static string[] Outcome(SearchResult result) =>
        [
            .. result.Designs.Select(design =>
                $"{design.Code.Id} {design.Distance!.Upper} {design.Distance.Spectrum[0].Count} {design.Tier} "
                + $"{design.Bler.Sum(point => point.Errors)}"
            ),
        ];

    [Fact]
    public void TheSameSeedAndAttemptsGiveTheSameDesignsOnAnyThreads()
    {
        string[] one = Outcome(DesignSearch.Run(Job(64, "1/2") with { Threads = 1 }));
        Assert.Equal(3, one.Length);
        Assert.Equal(one, Outcome(DesignSearch.Run(Job(64, "1/2") with { Threads = 3 })));
        Assert.NotEqual(one, Outcome(DesignSearch.Run(Job(64, "1/2") with { Seed = 2 })));
    }

    [Fact]
    public void ASearchResumedFromItsCheckpointEqualsAnUnbrokenOne()
    {
        var space = new SearchSpace(Job(64, "2/3"));
        var first = new SearchRun(space, null, null);
        first.Explore(() => first.State.Attempts >= 11, default);
        Assert.InRange(first.State.Attempts, 11, 23);
        Assert.Equal(
            Outcome(DesignSearch.Run(space.Options)),
            Outcome(new SearchRun(space, SearchState.Parse(first.State.ToJson()), null).Run(default))
        );
    }
}
