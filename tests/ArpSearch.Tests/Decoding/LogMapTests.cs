namespace ArpSearch.Tests;

public class LogMapTests
{
    [Fact]
    public void TheCorrectionIsCloseToTheExactTermAtEveryGain()
    {
        for (float gain = LogMapCorrection.LeastGain; gain <= LogMapCorrection.MostGain; gain += 0.125f)
        {
            (short reach, short slope) = LogMapCorrection.For(gain);
            for (int gap = 0; gap < 10 * gain; gap++)
            {
                int term = Square(Square(slope * Math.Max(0, reach - gap)));
                Assert.Equal(gain * Math.Log(1 + Math.Exp(-gap / gain)), term, 0.5 + (0.03 * gain));
            }
        }

        static int Square(int fraction) => ((fraction * fraction) + (1 << 14)) >> 15;
    }

    /// <summary>Max-Log-MAP shows that the comparison is sharp enough to notice a missing correction.</summary>
    [Fact]
    public void TheLlrsOfAnIterationFollowThoseOfTheExactDecoder()
    {
        const float Gain = 32;
        (int logMap, int maxLogMap) = (0, 0);
        var random = new RandomStream(5);
        for (int trial = 0; trial < 12; trial++)
        {
            TurboCode code = RandomCodes.Code(random, 40, 150, density: 1, mostParities: 6);
            short[] llrs = [.. Enumerable.Range(0, 32 * code.N).Select(_ => (short)(random.Next(161) - 80))];
            var settings = new DecoderSettings
            {
                Decoder = DecoderAlgorithm.ExactLogMap,
                Iterations = 1,
                Scaling = [1],
            };
            float[] exact = new ReferenceDecoder(code, settings)
                .Decode([.. llrs.Select(llr => llr / Gain)], 32)
                .ToArray();
            logMap += Contradictions(DecoderAlgorithm.LogMap);
            maxLogMap += Contradictions(DecoderAlgorithm.Fixed16);

            int Contradictions(DecoderAlgorithm algorithm)
            {
                using var decoder = VectorDecoder.Create(
                    code,
                    settings with
                    {
                        Decoder = algorithm,
                    },
                    Gain,
                    VectorWidth.Widest
                );
                decoder.Load(llrs, 0, decoder.AllLanes);
                uint[] decided = decoder.DecodeFully().ToArray();
                return Enumerable
                    .Range(code.Fillers, code.K)
                    .Count(i => exact[i] * ((decided[i] & 1) == 0 ? 1 : -1) < -0.15);
            }
        }

        Assert.Equal(0, logMap);
        Assert.InRange(maxLogMap, 20, int.MaxValue);
    }

    [Theory]
    [InlineData(480, 0)]
    [InlineData(120, 0.5)]
    [InlineData(45, 3)]
    public void AboutAsManyFramesFailAsWithTheExactDecoder(int n, double ebN0Db)
    {
        TurboCode code = LteCode.For(40, n + 12);
        long exact = Errors(code, ebN0Db, 1000, new() { Decoder = DecoderAlgorithm.ExactLogMap });
        long vector = Errors(code, ebN0Db, 1000, new() { Decoder = DecoderAlgorithm.LogMap });
        Assert.InRange(exact, 100, 700);
        Assert.InRange(vector, 0.96 * exact, 1.04 * exact);
    }

    [Fact]
    public void LogMapIsBetterThanUnscaledMaxLogMapOnTheSameNoise()
    {
        TurboCode code = Reference.Published(600, "1/3");
        long logMap = Errors(code, 0.4, 512, new() { Decoder = DecoderAlgorithm.LogMap });
        Assert.True(logMap < 0.6 * Errors(code, 0.4, 512, new() { Scaling = [1] }));
    }

    [Theory]
    [InlineData(40, 200, 3.5)]
    [InlineData(208, 234, 7)]
    public void TheSameFramesFailWithAndWithoutTheEarlyStop(int k, int n, double ebN0Db)
    {
        var decoder = new Link { Decoder = DecoderAlgorithm.LogMap };
        long full = Errors(LteCode.For(k, n), ebN0Db, 4_000_000 / k, decoder with { EarlyStop = false });
        Assert.InRange(full, 5, 4_000_000 / k / 20);
        Assert.Equal(full, Errors(LteCode.For(k, n), ebN0Db, 4_000_000 / k, decoder));
    }

    private static long Errors(TurboCode code, double ebN0Db, int frames, Link decoder) =>
        BlerSimulator.Run(code, ebN0Db, StopRule.AfterFrames(frames), new() { Link = decoder }).Errors;
}
