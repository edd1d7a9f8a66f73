namespace ArpSearch.Tests;

public class BlerSimulatorTests
{
    private static readonly TurboCode Short = Reference.Published(40, "1/3");

    [Fact]
    public void EveryReferencePointLiesWithinTheTwoIntervals() => Assert.All(Reference.BlerPoints(), point =>
        {
            (double low, double high) = BlerSimulator
                .Run(point.Code, point.EbN0Db, StopRule.AfterErrors(300))
                .BlerInterval;
            (double Low, double High) reference = ClopperPearson.Interval(point.Errors, point.Frames);
            Assert.True(low <= reference.High && high >= reference.Low, $"[{low}, {high}] against {reference}");
        });

    [Theory]
    [InlineData(0, 10, 0, 0.3084971)]
    [InlineData(5, 20, 0.0865715, 0.4910459)]
    [InlineData(0, 1e10, 0, 3.688879e-10)]
    [InlineData(100, 1e9, 8.136399e-8, 1.216268e-7)]
    public void IntervalsAreClopperPearsons(double errors, double frames, double low, double high)
    {
        (double Low, double High) interval = ClopperPearson.Interval(errors, frames);
        Assert.Equal(low, interval.Low, 1e-3 * low);
        Assert.Equal(high, interval.High, 1e-3 * high);
    }

    [Fact]
    public void AnExtendedPointEqualsAnUnbrokenOne()
    {
        BlerPoint start = BlerSimulator.Run(Short, 2, StopRule.AfterFrames(1001));
        BlerPoint extended = BlerSimulator.Extend(
            Short,
            2,
            StopRule.AfterFrames(5000),
            new SimulationSettings(),
            start.Counts,
            default
        );
        Assert.Equal(1001, start.Frames);
        Assert.Equal(
            BlerSimulator.Run(Short, 2, StopRule.AfterFrames(5000)).Counts with
            {
                Seconds = 0,
            },
            extended.Counts with
            {
                Seconds = 0,
            }
        );
    }

    [Fact]
    public void APointStopsAtTheIntervalWidthAskedFor()
    {
        BlerPoint point = BlerSimulator.Run(Short, 3, new StopRule { RelativeWidth = 0.2 });
        Assert.InRange((point.BlerInterval.High - point.BlerInterval.Low) / point.Bler, 0.19, 0.2);
    }

    [Fact]
    public void FramesAllocateNothing()
    {
        long Allocated(long frames)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            BlerSimulator.Run(Short, 3, StopRule.AfterFrames(frames), new SimulationSettings { Threads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(1000) + 10_000, Allocated(200_000), long.MaxValue);
    }

    [Fact]
    public void TheIntervalOfARequiredSnrCoversTheTruth()
    {
        double truth = SnrSearch.Find(Short, 1e-2, 20_000, new SimulationSettings { Seed = 0 }, default)!.EbN0Db;
        RequiredSnr[] estimates =
        [
            .. Enumerable
                .Range(1, 60)
                .Select(seed =>
                    SnrSearch.Find(Short, 1e-2, 100, new SimulationSettings { Seed = seed, Threads = 1 }, default)
                ),
        ];
        Assert.InRange(estimates.Count(snr => Math.Abs(snr.EbN0Db - truth) <= snr.Margin), 52, 60);
        Assert.All(estimates, snr => Assert.InRange(snr.Margin, 0.02, 0.15));
    }
}
