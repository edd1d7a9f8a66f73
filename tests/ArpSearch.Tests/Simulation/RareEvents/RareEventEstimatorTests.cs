namespace ArpSearch.Tests;

public class RareEventEstimatorTests
{
    private static readonly TurboCode Short = Reference.Published(48, "2/3");
    private static readonly Budget Small = new() { Decodes = 200_000 };

    [Fact]
    public void ItMeetsALongCount()
    {
        // 48 errors in 3.5e8 frames with every iteration.
        BlerEstimate point = RareEventEstimator.At(Short, [6.8], Small with { Decodes = 500_000 }).Points.Single();
        Assert.InRange(point.Bler / (48 / 3.5e8), 0.6, 1.6);
        Assert.InRange(point.BlerInterval.High / point.BlerInterval.Low, 1.1, 4);
        Assert.InRange(point.Decodes, 400_000, 600_000);
    }

    [Theory]
    [InlineData(Modulation.Qpsk, ChannelModel.Awgn, 4.6)]
    [InlineData(Modulation.Qam16, ChannelModel.Awgn, 7.2)]
    [InlineData(Modulation.Bpsk, ChannelModel.Rayleigh, 7.7)]
    [InlineData(Modulation.Qam64, ChannelModel.Rayleigh, 14)]
    public void ItAgreesWithACountOnEveryChannelWithTailsAndFillers(
        Modulation modulation,
        ChannelModel fading,
        double ebN0Db
    )
    {
        TurboCode code = LteCode.For(45, 95);
        var settings = new SimulationSettings
        {
            Link = new() { Modulation = modulation, Channel = fading },
        };
        BlerPoint count = BlerSimulator.Run(code, ebN0Db, new StopRule { Errors = 300, Frames = 3_000_000 }, settings);
        BlerEstimate estimate = RareEventEstimator.At(code, [ebN0Db], Small, settings).Points.Single();
        Assert.InRange(count.Bler, 1e-5, 3e-3);
        Assert.InRange(estimate.Bler / count.Bler, 0.7, 1.4);
    }

    [Fact]
    public void ASeedGivesTheSameCurveAtEveryWidthAndOnAnyThreads()
    {
        string Curve(int width, int threads)
        {
            var settings = new SimulationSettings { Width = width, Threads = threads };
            EstimatedCurve curve = RareEventEstimator.DownTo(Short, 1e-5, Small with { Decodes = 40_000 }, settings);
            return string.Join(' ', curve.Points.Select(point => (point.EbN0Db, point.Bler, point.BlerInterval)));
        }

        Assert.Equal(Curve(128, 1), Curve(VectorWidth.Widest, 3));
    }

    [Fact]
    public void AFloorWithNoAncestorInTheWaterfallIsKept()
    {
        var code = new TurboCode(LteInterleavers.For(512), termination: Termination.Lte);
        BlerEstimate point = RareEventEstimator.At(code, [3.5], Small with { Decodes = 60_000 }).Points.Single();
        double floor = KnownFloor.Bler(code, KnownWords.Find(code, 0, default), 3.5, new SimulationSettings());
        Assert.InRange(floor, 1e-12, 1e-7);
        Assert.InRange(point.Bler / floor, 0.8, 10);
    }

    [Fact]
    public void ATargetIsBracketedAndItsFailuresAreSorted()
    {
        EstimatedCurve curve = RareEventEstimator.DownTo(Short, 1e-9, Small);
        Assert.Null(curve.Shortfall);
        Assert.InRange(curve.Required.EbN0Db, curve.Points[^2].EbN0Db, curve.Points[^1].EbN0Db);
        Assert.InRange(1e-9, curve.Points[^1].Bler, curve.Points[^2].Bler);
        Assert.Equal(1, curve.Failures.Codewords + curve.Failures.NearCodewords + curve.Failures.NotConverged, 1e-9);
        Assert.InRange(curve.Failures.NearCodewords, 0.5, 1);
    }

    [Fact]
    public void ALoneLightWordIsNamedAsTheCause()
    {
        var code = new TurboCode(LteInterleavers.For(40), termination: Termination.Lte);
        FailureAnalysis failures = RareEventEstimator.DownTo(code, 1e-10, Small).Failures;

        // Four runs of a million decodes give 0.50 to 0.54.
        Assert.InRange(failures.Codewords, 0.4, 0.65);
        Assert.Contains(failures.WeakestPositions[0].Position, ExactDistance.Compute(code).Witness);
    }

    [Fact]
    public void TooFewDecodesGiveWhatWasReachedAndSaySo()
    {
        EstimatedCurve curve = RareEventEstimator.DownTo(Short, 1e-9, Small with { Decodes = 20_000 });
        Assert.Null(curve.Required);
        Assert.InRange(curve.Points[^1].Bler, 1e-8, 0.05);
        Assert.Contains("decodes ran out", curve.Shortfall);
    }

    [Fact]
    public void AFloatingPointDecoderIsRefused()
    {
        var settings = new SimulationSettings { Link = new() { Decoder = DecoderAlgorithm.MaxLogMap } };
        var error = Assert.Throws<InvalidInputException>(() => RareEventEstimator.At(Short, [5], Small, settings));
        Assert.Contains("does not cover", error.Message);
    }

    [Fact]
    public void RepeatsThatScatterWidenTheIntervalAndOneThatDominatesIsFlagged()
    {
        static Repeat[] Equal(params double[] values) => [.. values.Select(value => new Repeat(value, 1))];
        (_, double low, double high, bool collapsed) = RepeatInterval.Of(Equal(.09, .1, .11, .1, .09, .11, .1, .1));
        Assert.Equal((0.094, 0.11, false), (Math.Round(low, 3), Math.Round(high, 3), collapsed));
        (_, low, high, collapsed) = RepeatInterval.Of(Equal(8e-9, 0, 0, 1e-12, 0, 0, 1e-11, 0));
        Assert.True(collapsed);
        Assert.InRange(high / low, 100, 1e7);
    }

    [Fact]
    public void ALargerRepeatCountsForMore() =>
        Assert.Equal(0.175, RepeatInterval.Of([new(0.1, 1), new(0.1, 1), new(0.2, 3), new(0.2, 3)]).Mean, 1e-12);

    [Fact]
    public void ARunEndsOnceItsIntervalIsNarrowEnough()
    {
        var budget = new Budget { Decodes = 100_000_000, RelativeWidth = 0.3 };
        EstimatedCurve curve = RareEventEstimator.At(Short, [5.5], budget);
        BlerEstimate point = curve.Points.Single();
        Assert.InRange((point.BlerInterval.High - point.BlerInterval.Low) / point.Bler, 0.01, 0.3);
        Assert.InRange(curve.Decodes, 600_000, 3_000_000);
    }

    [Fact]
    public void LightWordsOnStrongQamBitsRaiseNoDoubt()
    {
        // 150 errors in 21,225,280 frames.
        var link = new Link { Modulation = Modulation.Qam64, BitInterleaver = false };
        BlerEstimate point = RareEventEstimator
            .At(LteCode.For(96, 128), [15.5], Small, new() { Link = link })
            .Points.Single();
        Assert.Equal(EstimateDoubt.None, point.Doubt);
        Assert.InRange(150 / 21_225_280.0, point.BlerInterval.Low, point.BlerInterval.High);
        Assert.InRange(point.BlerInterval.High / point.BlerInterval.Low, 1, 5);
    }

    [Fact]
    public void TheKnownFloorInFadingIsTheClosedForm()
    {
        // Proakis: d-fold diversity with BPSK on the Rayleigh channel.
        double snr = Short.Rate.Value * 10;
        double p = (1 - Math.Sqrt(snr / (1 + snr))) / 2;
        int[] witness = [.. ExactDistance.Compute(Short).Witness];
        var words = new KnownWords(Short, [witness]);
        double terms = Enumerable
            .Range(0, 6)
            .Sum(i => MathNet.Numerics.SpecialFunctions.Binomial(5 + i, i) * Math.Pow(1 - p, i));
        double expected = words.All.Single().Shifts * Math.Pow(p, 6) * terms;
        double floor = KnownFloor.Bler(
            Short,
            words,
            10,
            new SimulationSettings { Link = new() { Channel = ChannelModel.Rayleigh } }
        );
        Assert.InRange(floor / expected, 0.6, 1.7);
    }
}
