namespace ArpSearch.Tests;

public class DecoderTests
{
    private static readonly SimulationSettings Full = new()
    {
        Threads = 1,
        Decoder = new DecoderSettings { EarlyStop = false },
    };

    public static TheoryData<int> Widths => [.. VectorWidth.Available];

    /// <summary>
    /// Without scaling, Max-Log-MAP on integers is exact in both arithmetics until an extrinsic value is clipped.
    /// </summary>
    [Theory]
    [MemberData(nameof(Widths))]
    public void TheVectorDecoderEqualsTheReferenceBitForBit(int width) => Property.Holds(60, random =>
        {
            TurboCode code =
                random.Next(6) == 0
                    ? RandomCodes.Code(random, 4200, 4400, plain: true)
                    : RandomCodes.Code(random, 8, 150, mostParities: 6);
            short[] llrs = [.. Enumerable.Range(0, 32 * code.N).Select(_ => (short)(random.Next(15) - 7))];
            using VectorDecoder decoder = VectorDecoder.Create(code, width);
            decoder.Load(llrs, 32 - decoder.Lanes, decoder.AllLanes);
            for (int half = 0; half < 4; half++)
                decoder.Decode(half % 2, [.. Enumerable.Repeat(VectorDecoder.ToFraction(1), 32)]);
            var reference = new ReferenceDecoder(code, new DecoderSettings { Iterations = 2, Scaling = [1] });
            int lane = random.Next(decoder.Lanes);
            float[] expected = reference
                .Decode([.. llrs.Skip(32 - decoder.Lanes + lane).Select(llr => (float)llr)], 32)
                .ToArray();
            Assert.Equal(
                expected.Skip(code.Fillers).Select(llr => llr < 0),
                decoder.Decisions(1).ToArray().Skip(code.Fillers).Select(word => ((word >> lane) & 1) != 0)
            );
        });

    [Fact]
    public void CountsDoNotDependOnTheWidthOrTheThreads() => Property.Holds(12, random =>
        {
            TurboCode code = RandomCodes.Code(random, 20, 200, density: 0.9);
            var settings = new SimulationSettings
            {
                Modulation = (Modulation)random.Next(4),
                Fading = (Fading)random.Next(2),
                Decoder = new() { EarlyStop = random.Next(3) > 0 },
            };
            ErrorCounts[] counts =
            [
                .. VectorWidth
                    .Available.Concat([128])
                    .Select(
                        (width, i) =>
                            BlerSimulator
                                .Run(
                                    code,
                                    2,
                                    StopRule.AfterErrors(150),
                                    settings with
                                    {
                                        Width = width,
                                        Threads = 1 + i,
                                    }
                                )
                                .Counts with
                            {
                                Seconds = 0,
                            }
                    ),
            ];
            Assert.Single(counts.Distinct());
        });

    [Theory]
    [MemberData(nameof(Widths))]
    public void NoiselessFramesDecode(int width) => Property.Holds(40, random =>
        {
            TurboCode drawn = RandomCodes.Code(random, 8, 200, mostParities: 6);
            var masks = new PuncturingPattern(
                Mask.AllOnes(1),
                (drawn.Selection as PuncturingPattern ?? PuncturingPattern.None(drawn.Constituent.Parities)).Parity
            );
            var code = new TurboCode(drawn.Interleaver, masks, drawn.Constituent, drawn.Termination, drawn.Filling);
            var decoder = new DecoderSettings { Algorithm = (DecoderAlgorithm)random.Next(3) };
            Assert.Equal(
                0,
                BlerSimulator
                    .Run(
                        code,
                        50,
                        StopRule.AfterFrames(33),
                        Full with
                        {
                            Width = width,
                            Decoder = decoder,
                            Modulation = (Modulation)random.Next(4),
                        }
                    )
                    .Errors
            );
        });

    [Theory]
    [InlineData(600, "1/12", 20)]
    [InlineData(600, "1/12", 3)]
    [InlineData(1504, "8/9", 20)]
    [InlineData(8000, "1/5", 20)]
    public void NothingOverflowsAtHighSnrWithManyUnscaledIterations(int k, string rate, double ebN0Db) =>
        Assert.Equal(
            0,
            BlerSimulator
                .Run(
                    Reference.Published(k, rate),
                    ebN0Db,
                    StopRule.AfterFrames(128),
                    Full with
                    {
                        Decoder = Full.Decoder with { Iterations = 32, Scaling = [1] },
                    }
                )
                .Errors
        );

    [Fact]
    public void LogMapIsBetterThanUnscaledMaxLogMapOnTheSameNoise()
    {
        long Errors(DecoderAlgorithm algorithm) =>
            BlerSimulator
                .Run(
                    Reference.Published(600, "1/3"),
                    0.4,
                    StopRule.AfterFrames(128),
                    new SimulationSettings
                    {
                        Decoder = new() { Algorithm = algorithm, Scaling = [1] },
                    }
                )
                .Errors;
        Assert.True(Errors(DecoderAlgorithm.LogMap) < 0.6 * Errors(DecoderAlgorithm.MaxLogMap));
    }

    [Fact]
    public void EarlyStoppingChangesNextToNoFrame()
    {
        TurboCode code = Reference.Published(40, "1/3");
        long full = BlerSimulator.Run(code, 2.5, StopRule.AfterFrames(100_000), Full).Errors;
        Assert.InRange(BlerSimulator.Run(code, 2.5, StopRule.AfterFrames(100_000)).Errors, 0.99 * full, 1.01 * full);
    }
}
