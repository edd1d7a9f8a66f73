namespace ArpSearch.Tests;

public class FloorForecastTests
{
    private static readonly TurboCode Published = Reference.Published(1504, "4/5");

    [Fact]
    public void AllShiftsOfAWordCountOnce()
    {
        TurboCode code = Reference.Published(48, "2/3");
        DistanceEstimate distance = DoubleImpulse.Estimate(code);
        int[] word = [.. distance.Witness];
        int[] shifted = [.. word.Select(position => (position + code.InterleaverPeriod) % 48).Order()];
        double pairwise = 0.5 * MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(2.0 / 3 * distance.Upper * 10));
        double floor = FloorForecast.OfWords(code, [word, shifted], ebN0Db: 10);
        Assert.Equal(10.0 * 48 / code.InterleaverPeriod, floor / pairwise, 1e-6);
    }

    [Fact]
    public void MasksThatSendAllDataAreForecastAHigherFloorThanThePublishedOnes()
    {
        var link = new SimulationSettings();
        var forecast = FloorForecast.From(
            Published,
            [
                [.. DoubleImpulse.Estimate(Published).Witness],
            ],
            3.8,
            link
        );
        var allData = new TurboCode(Published.Interleaver, PuncturingPattern.Parse("11111111", "01000000"));
        Assert.Equal(forecast.Bler, forecast.After(Published, link));
        Assert.True(forecast.After(allData, link) > 3 * forecast.Bler);
    }

    [Fact]
    public void EachEpochScalesItsFloorsFromItsOwnLeader()
    {
        var space = new SearchSpace(
            SearchJobs.BlerJob(800, "8/9") with
            {
                Objective = SearchJobs.BlerJob(800, "8/9").Objective with { TargetBler = 1e-7 },
            }
        );
        var state = new SearchState();
        var evolution = new Evolution(space, state, budget: 1);
        List<double> reliabilityOverReference = [];
        for (evolution.Step(default); !evolution.IsOver; )
        {
            (Individual leader, Epoch before) = (state.Evolution.Population[0], state.Evolution.Epoch);
            evolution.Step(default);
            if (state.Evolution.Epoch.Number == before?.Number)
                continue;
            FloorForecast forecast = state.Evolution.Epoch.Yardstick.Forecasts[0];
            double floor = forecast.After(leader.Codes(space)[0], space.Settings);
            reliabilityOverReference.Add(Math.Log(floor) / Math.Log(forecast.Bler));
        }

        Assert.InRange(reliabilityOverReference.Count, 3, 4);
        Assert.All(reliabilityOverReference, ratio => Assert.InRange(ratio, 0.8, 1.1));
    }

    [Fact]
    public void TheLeastReliabilityIsTheSameAtEveryVectorWidth()
    {
        double At(int width) => LeastReliability.Measure(Published, 3.8, 2, new SimulationSettings { Width = width });
        Assert.Equal([At(128), At(128)], [At(256), At(512)]);
    }

    [Theory]
    [InlineData(0.001, 0)]
    [InlineData(100, 0.837)]
    public void AFloorCostsTheDecibelsThatBringItDownToTheTarget(double floorOverTarget, double db)
    {
        var yardstick = new Yardstick(1e-3, BlerEstimator.Count, [new(0, 3, 10)]);
        Assert.Equal(db, yardstick.Loss(new Evidence([1e4], 1e4, [floorOverTarget])).Db, 1e-3);
    }
}
