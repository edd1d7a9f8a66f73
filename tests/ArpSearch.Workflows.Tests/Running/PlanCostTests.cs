using ArpSearch.Workflows.Reading;
using ArpSearch.Workflows.Running;

namespace ArpSearch.Workflows.Tests;

public class PlanCostTests
{
    /// <summary>The user seconds of each search with one thread, on a Zen 3 with 256-bit vectors.</summary>
    [Theory]
    [InlineData("k=24 rate=1/2 q=4 exhaustive=true", 11.0)]
    [InlineData("k=40 rate=1/3 attempts=80", 4.2)]
    [InlineData("k=48 rate=2/3 attempts=100 objective=bler", 6.5)]
    [InlineData("k=96 rates=2/3,1/2,1/3 attempts=16", 7.8)]
    [InlineData("k=400 rate=1/3 attempts=12 termination=lte", 8.9)]
    [InlineData("k=400 rate=1/2 attempts=60", 15.5)]
    [InlineData("k=400 rate=1/2 attempts=40 objective=bler", 8.6)]
    [InlineData("k=1504 rate=2/3 attempts=10", 14.8)]
    [InlineData("k=6144 rate=4/5 attempts=2 objective=bler", 29.9)]
    public void TheEstimateIsNearWhatASearchTookAndTheLimitWellAboveIt(string job, double seconds)
    {
        Assert.InRange(Cost(job).Time.TotalSeconds / seconds, 0.7, 2.2);

        // So many that the spare minutes count for nothing.
        PlanCost night = PlanCost.Of(Enumerable.Repeat(Space(job, 1), 1000));
        Assert.True(night.SafeTime.TotalSeconds > 2 * 1000 * seconds);
    }

    [Fact]
    public void ATimeBudgetStandsUnlessTheAttemptsEndFirstOrTheFirstDesignTakesLonger()
    {
        Assert.Equal(TimeSpan.FromHours(1), Cost("k=400 rate=1/2 time=1h").Time);
        Assert.Equal(TimeSpan.FromHours(1), Cost("k=400 rate=1/2 time=1h attempts=1000000").Time);
        Assert.Equal(Cost("k=400 rate=1/2 attempts=8").Time, Cost("k=400 rate=1/2 time=1h attempts=8").Time);
        Assert.True(Cost("k=65536 rate=1/12 time=12s").Time > TimeSpan.FromSeconds(100));
    }

    [Fact]
    public void CoresBeyondTheWalkersShortenNothing()
    {
        const string Job = "k=1504 rate=1/3 attempts=10000";
        Assert.Equal(Cost(Job, 8).Time, Cost(Job, 64).Time);
        Assert.True(Cost($"{Job} walkers=64", 64).Time < Cost(Job, 64).Time);
    }

    [Fact]
    public void OnlyAnExhaustiveSearchWithNoTimeIsCalledAGuess()
    {
        Assert.Contains("only a guess", Cost("k=40 rate=1/3 q=4 exhaustive=true").Caveat);
        Assert.Null(Cost("k=40 rate=1/3 q=4 exhaustive=true time=1m").Caveat);
    }

    [Fact]
    public void TheLargestBudgetDoesNotOverflow() =>
        Assert.Equal(36_500, Cost($"k=65536 rate=1/3 attempts={int.MaxValue}").SafeTime.Days);

    [Theory]
    [InlineData("k=40 rate=1/3", 1, 640)]
    [InlineData("k=6144 rate=1/3", 8, 1584)]
    [InlineData("k=65536 rate=1/12", 4, 1920)]
    public void MemoryGrowsWithTheCoresAndTheCodeword(string job, int threads, long megabytes) =>
        Assert.Equal(megabytes, Cost(job, threads).Megabytes);

    private static PlanCost Cost(string job, int threads = 1) => PlanCost.Of([Space(job, threads)]);

    private static SearchSpace Space(string job, int threads)
    {
        var options = job.Split(' ').Select(option => option.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        options.TryAdd("objective", "distance");
        return (SearchText.Read(new NamedOptions(options)) with { Threads = threads }).Space();
    }
}
