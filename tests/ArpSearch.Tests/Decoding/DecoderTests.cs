namespace ArpSearch.Tests;

public class DecoderTests
{
    private static readonly SimulationSettings Full = new()
    {
        Threads = 1,
        Link = new() { EarlyStop = false },
    };

    private static readonly DecoderAlgorithm[] VectorAlgorithms = [DecoderAlgorithm.Fixed16, DecoderAlgorithm.LogMap];

    // A width that the machine lacks runs emulated.
    public static TheoryData<int> Widths => [128, 256, 512];

    /// <summary>
    /// Without scaling, Max-Log-MAP on integers is exact in both arithmetics until an extrinsic value is clipped.
    /// </summary>
    [Theory]
    [MemberData(nameof(Widths))]
    public void TheVectorDecoderEqualsTheReferenceBitForBit(int width) => Property.Holds(Cases(90, width), random =>
        {
            TurboCode code = random.Next(18) switch
            {
                < 2 => RandomCodes.Code(random, 4200, 4400, plain: true),
                2 => RandomCodes.DuoBinary(random, 2100, 2400),
                < 8 => RandomCodes.DuoBinary(random, 4, 100),
                _ => RandomCodes.Code(random, 8, 150, mostParities: 6),
            };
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
    public void CountsDoNotDependOnTheWidthOrTheThreads() => Property.Holds(16, random =>
        {
            TurboCode code =
                random.Next(4) == 0
                    ? RandomCodes.DuoBinary(random, 10, 100)
                    : RandomCodes.Code(random, 20, 200, density: 0.9);
            var settings = new SimulationSettings
            {
                Link = new()
                {
                    Modulation = (Modulation)random.Next(4),
                    Channel = (ChannelModel)random.Next(2),
                    EarlyStop = random.Next(3) > 0,
                    Decoder = random.Pick(VectorAlgorithms),
                },
            };
            ErrorCounts Counts(StopRule stop, int width, int threads)
            {
                SimulationSettings varied = settings with { Width = width, Threads = threads };
                return BlerSimulator.Run(code, 2, stop, varied).Counts with { Seconds = 0 };
            }

            StopRule stop = StopRule.AfterErrors(150);
            Assert.Single(
                VectorWidth.Available.Append(128).Select((width, i) => Counts(stop, width, 1 + i)).Distinct()
            );
            Assert.Equal(Counts(StopRule.AfterFrames(100), 128, 1), Counts(StopRule.AfterFrames(100), 512, 1));
        });

    [Theory]
    [MemberData(nameof(Widths))]
    public void TheWholeScheduleEqualsItsHalfIterations(int width) => Property.Holds(Cases(15, width), random =>
        {
            TurboCode code = RandomCodes.Code(random, 8, 700);
            var settings = new DecoderSettings { Decoder = random.Pick(VectorAlgorithms), Iterations = 3 };
            short[] llrs = [.. Enumerable.Range(0, 32 * code.N).Select(_ => (short)(random.Next(511) - 255))];
            using VectorDecoder decoder = VectorDecoder.Create(code, settings, gain: 12, width);
            decoder.Load(llrs, 0, decoder.AllLanes);
            uint[] whole = decoder.DecodeFully().ToArray();

            // Loading in two parts takes the other way through Load.
            decoder.Load(llrs, 0, 0b111);
            decoder.Load(llrs, 3, decoder.AllLanes & ~0b111u);
            for (int half = 0; half < decoder.Schedule.Length; half++)
                decoder.Decode(half % 2, [.. Enumerable.Repeat(decoder.Schedule[half], 32)]);
            Assert.Equal(whole, decoder.Decisions(1).ToArray());
        });

    /// <summary>Stored points are extended, so these counts change only with a migration that marks them.</summary>
    [Theory]
    [InlineData(Modulation.Bpsk, ChannelModel.Awgn, 1, 1192, 31446)]
    [InlineData(Modulation.Bpsk, ChannelModel.Rayleigh, 3, 623, 15773)]
    [InlineData(Modulation.Qpsk, ChannelModel.Rayleigh, 4, 44, 1152)]
    [InlineData(Modulation.Qam16, ChannelModel.Awgn, 3, 1474, 41733)]
    [InlineData(Modulation.Qam16, ChannelModel.Rayleigh, 5, 1393, 41858)]
    [InlineData(Modulation.Qam64, ChannelModel.Awgn, 4, 3793, 145668)]
    [InlineData(Modulation.Qam64, ChannelModel.Rayleigh, 6, 3554, 136097)]
    public void ASeedGivesTheSameCountsAsEver(
        Modulation modulation,
        ChannelModel fading,
        double ebN0Db,
        long errors,
        long bitErrors
    )
    {
        var settings = new SimulationSettings
        {
            Link = new()
            {
                Modulation = modulation,
                Channel = fading,
                BitInterleaver = false,
            },
        };
        BlerPoint point = BlerSimulator.Run(LteCode.For(200, 451), ebN0Db, StopRule.AfterFrames(4000), settings);
        Assert.Equal((errors, bitErrors), (point.Errors, point.BitErrors));
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void NoiselessFramesDecode(int width) => Property.Holds(Cases(40, width), random =>
        {
            TurboCode drawn = RandomCodes.Code(random, 8, 200, mostParities: 6);
            var masks = new PuncturingPattern(
                Mask.AllOnes(1),
                (drawn.Selection as PuncturingPattern ?? PuncturingPattern.None(drawn.Constituent.Parities)).Parity
            );
            var code = new TurboCode(drawn.Interleaver, masks, drawn.Constituent, drawn.Termination, drawn.Filling);
            var link = new Link { EarlyStop = false, Decoder = random.Pick(Enum.GetValues<DecoderAlgorithm>()) };
            var settings = Full with { Width = width, Link = link with { Modulation = (Modulation)random.Next(4) } };
            Assert.Equal(0, BlerSimulator.Run(code, 50, StopRule.AfterFrames(33), settings).Errors);
        });

    [Theory]
    [InlineData(600, "1/12", 20)]
    [InlineData(600, "1/12", 3)]
    [InlineData(1504, "8/9", 20)]
    [InlineData(8000, "1/5", 20)]
    public void NothingOverflowsAtHighSnrWithManyUnscaledIterations(int k, string rate, double ebN0Db) =>
        Assert.All(VectorAlgorithms, algorithm =>
        {
            Link link = Full.Link with { Decoder = algorithm, Iterations = 32, Scaling = [1] };
            TurboCode code = Reference.Published(k, rate);
            BlerPoint point = BlerSimulator.Run(code, ebN0Db, StopRule.AfterFrames(128), Full with { Link = link });
            Assert.Equal(0, point.Errors);
        });

    /// <summary>Far down the curve of a weak code, coarse LLRs make its lightest words tie, and most ties are lost.</summary>
    [Theory]
    [InlineData(Modulation.Bpsk, 7.5)]
    [InlineData(Modulation.Qam16, 11)]
    public void LightWordsSeldomTie(Modulation modulation, double ebN0Db)
    {
        long Errors(DecoderAlgorithm decoder)
        {
            var link = new Link
            {
                Modulation = modulation,
                Decoder = decoder,
                Iterations = 1,
            };
            return BlerSimulator
                .Run(LteCode.For(40, 45), ebN0Db, StopRule.AfterFrames(80_000), new() { Link = link })
                .Errors;
        }

        Assert.InRange((double)Errors(DecoderAlgorithm.Fixed16) / Errors(DecoderAlgorithm.MaxLogMap), 0.95, 1.07);
    }

    /// <summary>The strong LLRs of such links must not make the weak ones round to 0.</summary>
    [Theory]
    [InlineData(1504, "8/9", Modulation.Qam64, 40)]
    [InlineData(1504, "8/9", Modulation.Qpsk, 60)]
    [InlineData(48, "4/5", Modulation.Qam16, 60)]
    [InlineData(96, "8/9", Modulation.Qam64, 60)]
    public void FadingLeavesNoFloor(int k, string rate, Modulation modulation, double ebN0Db)
    {
        var link = new Link { Modulation = modulation, Channel = ChannelModel.Rayleigh };
        StopRule stop = StopRule.AfterFrames(2_000_000 / k);
        Assert.Equal(0, BlerSimulator.Run(Reference.Published(k, rate), ebN0Db, stop, new() { Link = link }).Errors);
    }

    [Theory]
    [InlineData(Modulation.Bpsk, ChannelModel.Rayleigh, 10)]
    [InlineData(Modulation.Qam64, ChannelModel.Rayleigh, 19)]
    [InlineData(Modulation.Qam64, ChannelModel.Awgn, 12)]
    public void OnUnequalBitsItMakesTheErrorsOfFloatingPoint(Modulation modulation, ChannelModel channel, double ebN0Db)
    {
        long Errors(DecoderAlgorithm decoder)
        {
            var link = new Link
            {
                Modulation = modulation,
                Channel = channel,
                Decoder = decoder,
            };
            return BlerSimulator
                .Run(Reference.Published(96, "8/9"), ebN0Db, StopRule.AfterFrames(1500), new() { Link = link })
                .Errors;
        }

        long plain = Errors(DecoderAlgorithm.MaxLogMap);
        Assert.InRange(plain, 50, 1000);
        Assert.InRange(Errors(DecoderAlgorithm.Fixed16), 0.95 * plain, 1.05 * plain);
    }

    [Fact]
    public void CopiesOfStrongLlrsDoNotOverflowTheViterbiDecoder()
    {
        var code = ConvolutionalCode.Matched(48, 48 * 40, false, null);
        var settings = new SimulationSettings { Link = new() { Channel = ChannelModel.Rayleigh } };
        Assert.Equal(0, BlerSimulator.Extend(code, 50, StopRule.AfterFrames(64), settings, default, default).Errors);
    }

    [Fact]
    public void EarlyStoppingChangesNextToNoFrame()
    {
        TurboCode code = Reference.Published(40, "1/3");
        long full = BlerSimulator.Run(code, 2.5, StopRule.AfterFrames(100_000), Full).Errors;
        Assert.InRange(BlerSimulator.Run(code, 2.5, StopRule.AfterFrames(100_000)).Errors, 0.99 * full, 1.01 * full);
    }

    /// <summary>An emulated width is slow, and gets fewer cases.</summary>
    private static int Cases(int usual, int width) => VectorWidth.Available.Contains(width) ? usual : usual / 5;
}
