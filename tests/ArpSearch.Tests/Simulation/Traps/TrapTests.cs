namespace ArpSearch.Tests;

public class TrapTests
{
    private const long SmallEffort = TrapCatalogue.EffortPerSecond / 20;

    private static readonly SimulationSettings Settings = new();

    public static TheoryData<string, double> Codes =>
        new()
        {
            { "tail-biting", 4.5 },
            { "terminated and filled", 4.6 },
            { "duo-binary", 4 },
        };

    private static TurboCode Code(string kind) =>
        kind switch
        {
            "tail-biting" => new(
                new ArpInterleaver(400, 13, [85, 345, 154, 272, 166, 327, 75, 40]),
                PuncturingPattern.Parse("11111111", "10000000")
            ),
            "terminated and filled" => LteCode.For(301, 350),
            _ => StandardCodes.For(Standard.DvbRcs, 424, CodeRate.Parse("6/7")),
        };

    [Theory]
    [MemberData(nameof(Codes))]
    public void EveryLightEventIsWhatThePlainEncoderMakesOfItsOnes(string kind, double ebN0Db)
    {
        TurboCode code = Code(kind);
        var ring = new TrellisRing(code);
        var events = new LightEvents(ring, new AprioriLaw(ring, ebN0Db, Settings), 300);
        int tested = 0;
        foreach (ErrorEvent shape in events.All)
        {
            int[] bits =
            [
                .. shape.Ones.SelectMany(one => ring.Bits(ring.Ones[shape.Encoder][ring.Wrap(shape.Start + one)])),
            ];
            if (bits.Any(code.IsFiller) || shape.Start + shape.Ones[^1] >= ring.Size)
                continue;
            byte[] mother = TurboEncoder.Encode(code, code.MessageWith(bits.Select(code.MessageIndex)));
            IEnumerable<int> own = Enumerable.Range(
                code.Mother.Parity(shape.Encoder, 0, 0),
                code.Mother.Parities * ring.Steps
            );
            Assert.Equal(
                own.Where(bit => mother[bit] * code.TimesSent[bit] > 0),
                shape
                    .Parities.Select(bit =>
                        code.Mother.Parity(shape.Encoder, bit.Stream, (shape.Start / ring.Symbols) + bit.Step)
                    )
                    .Order()
            );
            tested++;
        }

        Assert.InRange(tested, 200, 300);
    }

    [Theory]
    [InlineData("tail-biting")]
    [InlineData("duo-binary")]
    public void AShiftedCodewordIsTheCodewordOfTheShiftedMessage(string kind)
    {
        TurboCode code = Code(kind);
        int[] ones = [3, 10, 151, 398];
        TrapNoise noise = TrapNoise.OfCodeword(new KnownWords(code, [ones]).All[0], 1);
        for (int shift = 0; shift < code.K; shift += 7 * code.SymmetryPeriod)
        {
            var group = new Particles(code.Mother.Size, code.N);
            new ShiftedBits(code).Push(noise, shift, group, 5);
            Assert.Equal(
                code.Encode(code.MessageWith(ones.Select(one => (one + shift) % code.K))),
                Enumerable.Range(0, code.N).Select(bit => (byte)(group.Noise[(32 * bit) + 5] < 0 ? 1 : 0))
            );
        }
    }

    /// <summary>The weights of the sampler are right if it gives what plain frames do, for the failures that it answers for.</summary>
    [Theory]
    [MemberData(nameof(Codes))]
    public void TheSamplerMeetsACount(string kind, double ebN0Db)
    {
        TurboCode code = Code(kind);
        var sampler = new TrapSampler(
            code,
            new TrapCatalogue(code, Settings, new(code, []), ebN0Db, SmallEffort, default).At(ebN0Db)
        );
        using var decoder = new ParticleDecoder(code, ebN0Db, Settings);
        Particles group = new ParticleWorkers(code, Settings, default).NewGroup();
        var random = new RandomStream(1);

        // Both sides estimate the mean of r / (r + τ) over the failures.
        const double Tau = 10;
        (double sampled, double counted) = (0, 0);
        for (int batch = 0; batch < 200; batch++)
            sampled += sampler.Sample(decoder, group, random).Sum(hit => 1 / (hit.Ratio + Tau)) / 200;
        for (int batch = 0; batch < 3000; batch++)
        {
            decoder.Draw(group, random.NextBits());
            counted +=
                decoder
                    .Failures(group)
                    .Select(failure => sampler.Match(failure).Ratio)
                    .Sum(ratio => ratio / (ratio + Tau)) / 3000;
        }

        Assert.InRange(counted * 3000, 25, 3000);
        Assert.InRange(sampled / counted, 0.7, 1.4);
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void EachNamedTrapHasAWitnessAndSaysWhetherItIsACodeword(string kind, double ebN0Db)
    {
        TurboCode code = Code(kind);
        var settings = new SimulationSettings { Link = new() { BitInterleaver = true } };
        IReadOnlyList<Trap> traps = RareEventEstimator
            .At(code, [ebN0Db + 1], new() { Decodes = 80_000 }, settings)
            .Failures.Traps;
        Assert.InRange(traps.Sum(trap => trap.Share), 0.1, 1 + 1e-9);
        Assert.Equal(traps.OrderByDescending(trap => trap.Share), traps);
        Assert.All(traps, trap =>
        {
            float[] llrs = new ReferenceDecoder(code, new()).Decode([.. trap.Witness]).ToArray();
            Assert.Equal(
                trap.Bits,
                code.MessagePositions.Where(position => llrs[position] < 0).Select(code.MessageIndex)
            );
            Assert.True(!trap.IsCodeword || code.WeightOf(trap.Bits) < 30);
        });
    }

    /// <summary>Plain splitting, which knows no traps, ends on these five bits and a dangling sixth more often than on any others.</summary>
    [Fact]
    public void TheFloorOfALongBlockIsListedAndPricedWithoutASingleNaturalFailure()
    {
        TurboCode code = Reference.Published(1504, "4/5");
        var none = new KnownWords(code, []);
        TrapModel[] traps = new TrapCatalogue(code, Settings, none, 4.3, 5 * SmallEffort, default).At(4.3);
        int[] leading = traps.MaxBy(trap => trap.Variants.Sum(noise => noise.Probability)).Core;
        Assert.Equal(CyclicShifts.Key([311, 320, 335, 693, 700], 16, 1504), CyclicShifts.Key(leading, 16, 1504));

        // The estimator gives 6e-8 there. That trap has no bit in class 3, and is most of the floor.
        Assert.InRange(FloorFigure.Of(code, 4.3, Settings, none, FloorFigure.UsualSeconds, default), 3e-8, 8e-8);
        double[] byClass = new TrapScreen(code, 4.3, Settings).ByClass(code.Interleaver.Forward, 16, SmallEffort);
        Assert.InRange(byClass[3] / byClass[311 % 16], 0, 0.2);
    }

    [Fact]
    public void ASeedGivesTheSameEstimateAndTrapsAtEveryWidthAndOnAnyThreads()
    {
        string Run(int width, int threads)
        {
            var settings = new SimulationSettings { Width = width, Threads = threads };
            EstimatedCurve curve = RareEventEstimator.At(
                Code("tail-biting"),
                [5.5],
                new() { Decodes = 50_000 },
                settings
            );
            return $"{curve.Points[^1].Bler} {string.Join(' ', curve.Failures.Traps.Select(trap => (trap.Bits[0], trap.Share)))}";
        }

        Assert.Equal(Run(128, 1), Run(VectorWidth.Widest, 3));
    }
}
