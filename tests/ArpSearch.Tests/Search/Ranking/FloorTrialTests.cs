using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class FloorTrialTests
{
    [Fact]
    public void FramesTooFewToShowAFloorLeaveItsForecast() =>
        Assert.All(FloorCount.Factors([new(0, 1e-4), default]), factor => Assert.Equal(1, factor, 1e-3));

    [Fact]
    public void ManyErrorsOverruleTheForecast() => Assert.InRange(FloorCount.Factors([new(1000, 10)])[0], 99, 100);

    [Fact]
    public void ErrorsThatTheWaterfallExplainsAreNoFloor() =>
        Assert.Equal(1, FloorCount.Factors([new(12, OfTheFloor: 0.1, OfTheWaterfall: 10)])[0], 1e-3);

    [Fact]
    public void ADesignThatWasNotCountedTakesHalfOfTheLogarithm()
    {
        double[] factors = FloorCount.Factors([new(30, 0.3), default]);
        Assert.InRange(factors[0], 80, 100);
        Assert.Equal(Math.Sqrt(factors[0]), factors[1], 1e-3);
    }

    [Fact]
    public void ALeaderWithAFloorThatWasNotForeseenMakesWay()
    {
        TurboCode good = Reference.Published(1504, "2/3");
        var regular = new TurboCode(new ArpInterleaver(1504, 651, [0]), good.Selection);
        var space = new SearchSpace(
            BlerJob(1504, "2/3") with
            {
                Objective = BlerJob(1504, "2/3").Objective with { TargetBler = 1e-6 },
            }
        );
        var yardstick = new Yardstick(1e-3, BlerEstimator.Count, [new(0, 2.4, 14)]);
        Evidence[] evidence = [new([80], 100, [0]), new([100], 100, [0])];
        Assert.True(yardstick.Loss(evidence[0]).Db < yardstick.Loss(evidence[1]).Db);

        TurboCode[][] designs =
        [
            [regular],
            [good],
        ];
        Evidence[] tried = new FloorTrial(space, yardstick).Run(designs, evidence, 32_000, space.Settings, default);
        Assert.InRange(yardstick.Loss(tried[0]).Db - yardstick.Loss(tried[1]).Db, 0.1, 3);
    }
}
