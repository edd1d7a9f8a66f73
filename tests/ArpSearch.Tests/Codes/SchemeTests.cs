namespace ArpSearch.Tests;

/// <summary>Examples worked by hand from the definitions of docs/sources.md.</summary>
public class SchemeTests
{
    // π = 0 3 6 1 4 7 2 5.
    private static readonly ArpInterleaver Eight = new(8, 3, [0]);

    /// <summary>Names the bits sent: x, z, z′ and z″ with their step, and t for any tail bit.</summary>
    private static string Sent(TurboCode code) =>
        string.Join(
            ' ',
            code.SentBits.Select(bit =>
                bit < code.Mother.SizeWithoutTail
                    ? $"{"xzyw"[bit / code.Mother.Length]}{bit % code.Mother.Length}"
                    : "t"
            )
        );

    /// <summary>The fillers 0 and 1 reach encoder 2, here y, at its steps 0 and 3.</summary>
    [Fact]
    public void FillingMethodTwoSendsTheKeptParitiesInTheirOrder() =>
        Assert.StartsWith(
            "x2 z2 y1 x3 z3 y2 x4 z4 y4 x5 z5 y5 x6 z6 y6 x7 z7 y7 t",
            Sent(new(Eight, termination: Termination.Lte, filling: new(2, FillingMethod.DropParity)))
        );

    [Theory]
    [InlineData(FillerPlacement.After, "x0 z0 y0 x1 z1 y1 x2 z2 y2 x3 z3 y3 x4 z4 y4 x5 z5 y5 z6 y6 z7 y7")]
    [InlineData(FillerPlacement.Spread, "x0 z0 y0 x1 z1 y1 x2 z2 y2 z3 y3 x4 z4 y4 x5 z5 y5 x6 z6 y6 z7 y7")]
    public void OtherFillersLoseOnlyTheirSystematicBits(FillerPlacement placement, string sent)
    {
        Assert.Equal(sent, Sent(new(Eight, filling: new(2) { Placement = placement })));
        Assert.Equal(
            3060,
            new TurboCode(
                LteInterleavers.For(1024),
                termination: Termination.Lte,
                filling: new(24) { Placement = placement }
            ).N
        );
    }

    [Theory]
    [InlineData(12_024, 6144, 2, 6016)]
    [InlineData(12_024, 12_032, 1, 12_032)]
    [InlineData(12_033, 12_032, 2, 6080)]
    public void TheLargestBlockDecidesHowManyThereAre(int bits, int largest, int count, int size) =>
        Assert.Equal([(size, count)], Segmentation.Of(bits, SegmentationRule.Equal, largest).Blocks);

    /// <summary>From state 0 a single 1 gives the impulse responses 1111001… of 15/13 and 1101110… of 17/13.</summary>
    [Fact]
    public void AThirdEncoderSendsTheParitiesOfItsOwnOrder()
    {
        var two = new TurboCode(Eight, constituent: LteCode.Extended, termination: Termination.Lte);
        TurboCode three = two.WithThirdEncoder(new ArpInterleaver(8, 5, [3]));
        byte[][] steps = [.. three.Encode(three.MessageWith([0])).Chunk(7).Take(8)];
        Assert.Equal((7 * 8) + (3 * 3 * 3), three.N);

        // The third reads natural position 0 at its step 1.
        Assert.Equal(
            ("01111001", "01101110"),
            (string.Concat(steps.Select(step => step[5])), string.Concat(steps.Select(step => step[6])))
        );
    }

    /// <summary>In the sub-block buffer of 24 bits, versions 0 and 2 are its halves.</summary>
    [Fact]
    public void IncrementalRedundancyReadsOnAndChaseCombiningRepeats()
    {
        var incremental = new TurboCode(Eight, Retransmissions.Incremental(RateMatchingScheme.SubBlock, 12, [0, 2]));
        Assert.All(incremental.TimesSent, times => Assert.Equal(1, times));
        var chase = new TurboCode(Eight, Retransmissions.Chase(new RateMatching(RateMatchingScheme.SubBlock, 12), 2));
        Assert.StartsWith("x0 x4 x2 x6 x1 x5 x3 x7 z2 y5 z6 y3 x0 x4", Sent(chase));
    }

    /// <summary>
    /// With 8 bits a stream, 16 sent and s = 1, z has e_ini = 8, e_minus = 8 and e_plus = 16, so its bits 0, 2, … go; y
    /// has 8, 4 and 8, so its bits 1, 3, … go. Version 1 keeps all parities instead.
    /// </summary>
    [Theory]
    [InlineData(16, 0, "x0 y0 x1 z1 x2 y2 x3 z3 x4 y4 x5 z5 x6 y6 x7 z7")]
    [InlineData(16, 1, "z0 y0 z1 y1 z2 y2 z3 y3 z4 y4 z5 y5 z6 y6 z7 y7")]
    [InlineData(27, 0, "x0 z0 y0 x1 z1 y1 x2 z2 z2 y2 x3 z3 y3 x4 z4 y4 x5 z5 y5 x6 x6 z6 y6 y6 x7 z7 y7")]
    public void TheRateMatchingOfUmtsSpacesItsBitsEvenly(int length, int version, string sent) =>
        Assert.Equal(sent, Sent(new(Eight, new RateMatching(RateMatchingScheme.Umts, length, version))));

    /// <summary>The first bit alone gives the polynomials 557, 663 and 711, digit by digit.</summary>
    [Fact]
    public void EightBitsWithTheirTailTakeFortyEight()
    {
        var code = ConvolutionalCode.Punctured(8, [.. Enumerable.Repeat(Mask.Parse("1"), 3)], isTerminated: true);
        uint[] bits = [1, .. new uint[code.TimesSent.Length - 1]];
        code.CreateEncoder()(bits);
        Assert.Equal((48, 18), (code.N, ConvolutionalDistance.Of(code).Distance));
        Assert.Equal(
            ["1011011110000000", "1101100110000000", "1110010010000000"],
            code.Streams().Select(stream => string.Concat(stream.Select(bit => bits[bit])))
        );
    }

    [Fact]
    public void EachViterbiPassHelpsUntilTheMarginDoesNoBetter()
    {
        var code = ConvolutionalCode.Matched(32, 64, streams: 3);
        long Errors(int? passes) =>
            BlerSimulator
                .Extend(code, 2, new() { Frames = 1500 }, new() { Link = new() { Passes = passes } }, default, default)
                .Errors;
        Assert.True(Errors(1) > 1.5 * Errors(3));
        Assert.InRange(Errors(3), Errors(null), 1.5 * Errors(null));
    }

    [Fact]
    public void TheTerminatedDecoderIsOfMaximumLikelihood()
    {
        var code = ConvolutionalCode.Matched(8, 24, isTerminated: true);
        uint[] Word(int message)
        {
            uint[] bits =
            [
                .. Enumerable.Range(0, code.TimesSent.Length).Select(i => i < 8 ? (uint)(message >> i) & 1 : 0),
            ];
            code.CreateEncoder()(bits);
            return bits;
        }

        uint[][] words = [.. Enumerable.Range(0, 256).Select(Word)];
        short[] llrs = new short[32 * code.N];
        uint[] decided = new uint[8];
        new Transmitter(code, 0, new()).Send(0, llrs);
        ViterbiDecoder.Create(code, null, VectorWidth.Widest).Decode(llrs, decided);
        Assert.All(Enumerable.Range(0, 32), frame =>
        {
            long Cost(uint[] word) => code.SentBits.Select((bit, i) => word[bit] * llrs[(32 * i) + frame]).Sum();
            Assert.Equal(
                words.Min(Cost),
                Cost(words[decided.Select((bits, i) => (int)((bits >> frame) & 1) << i).Sum()])
            );
        });
    }

    /// <summary>Alone, 753 has an even number of taps or a factor, so some endless input gives it only zeros.</summary>
    [Fact]
    public void ASilentLoopIsFoundAndSendsNothing()
    {
        Mask[] masks = [Mask.Parse("0"), Mask.Parse("1")];
        string input = SilentLoop.Input(ConvolutionalCode.Punctured(64, masks));
        var circle = ConvolutionalCode.Punctured(8 * input.Length, masks);
        uint[] bits =
        [
            .. Enumerable
                .Range(0, circle.TimesSent.Length)
                .Select(i => i < circle.K ? (uint)(input[i % input.Length] - '0') : 0),
        ];
        circle.CreateEncoder()(bits);
        Assert.Contains('1', input);
        Assert.All(circle.SentBits, bit => Assert.Equal(0u, bits[bit]));
        Assert.Null(SilentLoop.Input(ConvolutionalCode.Matched(64, 128)));
    }

    [Fact]
    public void ABitInterleaverEndsTheStepWithTheSymbol()
    {
        TurboCode Code(RateMatchingScheme scheme) => new(LteInterleavers.For(6144), new RateMatching(scheme, 3 * 6144));
        var qam = new SimulationSettings
        {
            Link = new() { Modulation = Modulation.Qam64, BitInterleaver = false },
        };
        SimulationSettings shuffled = qam with { Link = qam.Link with { BitInterleaver = true } };
        TurboCode code = Code(RateMatchingScheme.SubBlock);
        Assert.Equal(
            (true, false, false),
            (
                BitLevels.KeepStep(code, qam),
                BitLevels.KeepStep(code, shuffled),
                BitLevels.KeepStep(Code(RateMatchingScheme.CircularBuffer), qam)
            )
        );
        long Errors(SimulationSettings link) => BlerSimulator.Run(code, 5, new() { Frames = 32 }, link).Errors;
        Assert.Equal((32, 0), (Errors(qam), Errors(shuffled)));
    }

    [Fact]
    public void EveryFastPathAgreesWithItsPlainOneOnExtendedCodes() => Property.Holds(60, random =>
        {
            TurboCode code = RandomCodes.Extended(random, 8, 12);
            int[][] messages =
            [
                .. Enumerable
                    .Range(1, (1 << code.K) - 1)
                    .Select(bits => Enumerable.Range(0, code.K).Where(i => ((bits >> i) & 1) != 0).ToArray()),
            ];
            int[] weights = [.. messages.Select(code.WeightOf)];
            foreach (
                DistanceMethod method in (DistanceMethod[])
                    [DistanceMethod.ShortBlock, DistanceMethod.LongBlock, DistanceMethod.Exact]
            )
            {
                DistanceEstimate found = new DistanceAnalysis(method) { Threads = 1 }.Run(code, default);
                Assert.Equal(
                    (weights.Min(), weights.Count(weights.Min()), true),
                    (found.Upper, found.Spectrum[0].Count, found.IsExact)
                );
            }

            var transmitter = new Transmitter(code, 0, new());
            uint[] words = new uint[code.Mother.Size + 1];
            transmitter.DrawWords(random.NextBits(), words);
            Assert.Equal(
                code.Encode([.. code.MessagePositions.Select(position => (byte)(words[position] & 1))]),
                code.SentBits.Select(bit => (byte)(words[bit] & 1))
            );
        });

    [Theory]
    [InlineData(Termination.TailBiting, FillerPlacement.Spread)]
    [InlineData(Termination.Ccsds, FillerPlacement.After)]
    public void ThreeVectorDecodersFailAsThePlainOnesDo(Termination termination, FillerPlacement placement)
    {
        TurboCode code = new TurboCode(
            new ArpInterleaver(80, 11, [3, 63, 3, 63]),
            PuncturingPattern.Parse("1110", "1"),
            null,
            termination,
            new(3) { Placement = placement }
        ).WithThirdEncoder(LteInterleavers.For(80));
        long Errors(Link decoder, int width) =>
            BlerSimulator.Run(code, 2, new() { Frames = 1500 }, new() { Link = decoder, Width = width }).Errors;
        long plain = Errors(new() { Decoder = DecoderAlgorithm.MaxLogMap }, 128);
        Assert.InRange(plain, 40, 600);
        Assert.InRange(Errors(new() { EarlyStop = false }, 128), 0.93 * plain, 1.07 * plain);
        Assert.Equal(Errors(new() { EarlyStop = false }, 128), Errors(new(), VectorWidth.Widest));
    }
}
