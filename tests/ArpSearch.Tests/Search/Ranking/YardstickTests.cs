namespace ArpSearch.Tests;

public class YardstickTests
{
    [Theory]
    [InlineData(1, 40, new[] { 0 })]
    [InlineData(15, 256, new[] { 0, 2, 4, 7, 9, 11, 14 })]
    [InlineData(7, 257, new[] { 0, 3, 6 })]
    public void TheRatesRacedSpanTheFamily(int rates, int k, int[] expected) =>
        Assert.Equal(expected, Yardstick.Probes(rates, k));

    [Fact]
    public void AFamilyThatSacrificesARateLosesToOneWithTheSameMean()
    {
        var yardstick = new Yardstick(1e-3, BlerEstimator.Count, [new(0, 3, 3), new(1, 2, 3)]);
        double Loss(double first, double second) => yardstick.Loss(new Evidence([first, second], 1e4, [0, 0])).Db;
        Assert.Equal(0, Loss(1e4, 1e4), 1e-9);
        Assert.InRange(Loss(2e4, 0.5e4), 0.2, Math.Log(2) / 3);
    }

    [Fact]
    public void ACalibrationThatFallsShortIsRepeatedWithMoreDecodes()
    {
        var code = new TurboCode(
            new ArpInterleaver(20, 11, [4, 16, 12, 8]),
            PuncturingPattern.Parse("1111", "1111,1111,1111,1111,0110,0000"),
            ConstituentCode.Parse("13", "15", "17", "11", "16", "12", "17")
        );
        var settings = new SimulationSettings { Seed = 41 };
        var least = new Budget { Decodes = SimulationCost.DecodesFor(code.K, 1e-5, 6) };
        Assert.Null(RareEventEstimator.DownTo(code, 1e-5, least, settings).Required);

        var yardstick = Yardstick.Calibrate([code], (1e-5, BlerEstimator.Rare), settings, default);
        Assert.InRange(yardstick.Points[0].EbN0Db, 4.4, 5);
    }
}
