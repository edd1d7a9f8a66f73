namespace ArpSearch.Tests;

public class EarlyStopTests
{
    private static readonly DecoderSettings Full = new() { EarlyStop = false };

    [Fact]
    public void AHighRateCodeGetsNoFloorFromTheStop()
    {
        // Stopping on agreement alone counts several errors among these frames.
        BlerPoint point = BlerSimulator.Run(Reference.Published(1504, "4/5"), 4.2, StopRule.AfterFrames(100_000));
        Assert.Equal(0, point.Errors);
    }

    [Theory]
    [InlineData(40, 60, Modulation.Bpsk, Fading.None, 6)]
    [InlineData(40, 200, Modulation.Qpsk, Fading.None, 3.5)]
    [InlineData(208, 234, Modulation.Bpsk, Fading.None, 7)]
    [InlineData(100, 200, Modulation.Qam16, Fading.Rayleigh, 9)]
    [InlineData(512, 640, Modulation.Qam64, Fading.None, 11)]
    public void TheSameFramesFailWithAndWithoutTheStop(
        int k,
        int n,
        Modulation modulation,
        Fading fading,
        double ebN0Db
    )
    {
        var settings = new SimulationSettings { Modulation = modulation, Fading = fading };
        StopRule stop = StopRule.AfterFrames(10_000_000 / k);
        BlerPoint early = BlerSimulator.Run(LteCode.For(k, n), ebN0Db, stop, settings);
        BlerPoint full = BlerSimulator.Run(LteCode.For(k, n), ebN0Db, stop, settings with { Decoder = Full });
        Assert.InRange(full.Errors, 20, full.Frames / 20);
        Assert.Equal((full.Errors, full.BitErrors), (early.Errors, early.BitErrors));
    }
}
