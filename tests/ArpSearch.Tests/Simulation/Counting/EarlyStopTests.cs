namespace ArpSearch.Tests;

public class EarlyStopTests
{
    [Fact]
    public void AHighRateCodeGetsNoFloorFromTheStop()
    {
        // Stopping on agreement alone counts several errors among these frames.
        BlerPoint point = BlerSimulator.Run(Reference.Published(1504, "4/5"), 4.2, StopRule.AfterFrames(100_000));
        Assert.Equal(0, point.Errors);
    }

    [Theory]
    [InlineData(40, 60, Modulation.Bpsk, ChannelModel.Awgn, 6)]
    [InlineData(40, 200, Modulation.Qpsk, ChannelModel.Awgn, 3.5)]
    [InlineData(208, 234, Modulation.Bpsk, ChannelModel.Awgn, 7)]
    [InlineData(100, 200, Modulation.Qam16, ChannelModel.Rayleigh, 9)]
    [InlineData(512, 640, Modulation.Qam64, ChannelModel.Awgn, 11)]
    public void TheSameFramesFailWithAndWithoutTheStop(
        int k,
        int n,
        Modulation modulation,
        ChannelModel fading,
        double ebN0Db
    )
    {
        var settings = new SimulationSettings
        {
            Link = new() { Modulation = modulation, Channel = fading },
        };
        StopRule stop = StopRule.AfterFrames(10_000_000 / k);
        BlerPoint early = BlerSimulator.Run(LteCode.For(k, n), ebN0Db, stop, settings);
        BlerPoint full = BlerSimulator.Run(
            LteCode.For(k, n),
            ebN0Db,
            stop,
            settings with
            {
                Link = settings.Link.WithEveryIteration,
            }
        );
        Assert.InRange(full.Errors, 20, full.Frames / 20);
        Assert.Equal((full.Errors, full.BitErrors), (early.Errors, early.BitErrors));
    }
}
