using ArpSearch.Formats.Options;

namespace ArpSearch.Tests;

public class BaselineTests
{
    private static TurboCode Lte(int k, params (string, string)[] options) =>
        CodeOptions.Read(new Fields(new Dictionary<string, string> { ["k"] = $"{k}", ["lte"] = "true" }).With(options));

    /// <summary>Each line holds K, the version, a message and the bits that srsRAN 4G's encoder and rate matcher send for it.</summary>
    [Fact]
    public void TheCircularBufferEqualsAnIndependentImplementation() =>
        Assert.All(File.ReadAllLines("Fixtures/lte-vectors.txt").Select(line => line.Split(' ')), line =>
        {
            TurboCode code = Lte(Spelling.Integer(line[0]), ("rv", line[1]), ("length", $"{line[3].Length}"));
            Assert.Equal(line[3], string.Concat(code.Encode([.. line[2].Select(bit => (byte)(bit - '0'))])));
        });

    [Theory]
    [InlineData(RateMatchingScheme.CircularBuffer)]
    [InlineData(RateMatchingScheme.SubBlock)]
    public void OneTurnOfTheRateOneFifthBufferSendsEveryBitOnceAndTheSecondParityLast(RateMatchingScheme scheme)
    {
        var code = new TurboCode(
            LteInterleavers.For(104),
            new RateMatching(scheme, (5 * 104) + 18),
            LteCode.Extended,
            Termination.Lte
        );
        Assert.All(code.TimesSent, times => Assert.Equal(1, times));
        Assert.DoesNotContain(code.Mother.Parity(0, 1, 50), code.SentBits[..300]);
    }

    [Fact]
    public void SubBlocksAreReadInBitReversedOrderFromTheirOffset()
    {
        Assert.Equal([0, 4, 2, 1, 5, 3], RateMatching.SubBlockOrder(6, 0, 2));
        Assert.Equal([1, 5, 3, 0, 4, 2], RateMatching.SubBlockOrder(6, 1, 2));
        Assert.Equal([0, 64, 32, 96, 16, 80], RateMatching.SubBlockOrder(100, 0, 2).Take(6));
    }

    [Theory]
    [InlineData("pruning", 1572)]
    [InlineData("filling-1", 1580)]
    [InlineData("filling-2", 1572)]
    public void OnlyFillingMethodOneLosesRate(string sizing, int length) =>
        Assert.Equal((520, length), (Lte(520, ("sizing", sizing)).K, Lte(520, ("sizing", sizing)).N));

    [Fact]
    public void TheTwoTailOrdersHoldTheSameBits()
    {
        int[] standard = Lte(40).SentBits[120..],
            alternating = Lte(40, ("termination", "lte-alternating")).SentBits[120..];
        Assert.Equal([0, 1, 6, 7, 2, 3, 8, 9, 4, 5, 10, 11], alternating.Select(bit => Array.IndexOf(standard, bit)));
    }

    /// <summary>Trifina and Tarniceriu, IEEE Trans. Commun. 65(2), 2017, Table III.</summary>
    [Theory]
    [InlineData(48, 11, 0, 5.0, 9, 1.306e-7)]
    [InlineData(448, 139, 112, 2.5, 3, 3.267e-7)]
    public void UnionBoundsEqualThePublishedOnes(int k, int f1, int f2, double ebN0Db, int terms, double published)
    {
        var code = new TurboCode(new QppInterleaver(k, f1, f2), termination: Termination.Lte);
        Assert.InRange(
            UnionBound.Bler(code, ExactDistance.Compute(code, terms).Spectrum, ebN0Db) / published,
            0.99,
            1.01
        );
    }

    [Fact]
    public void TheLongestLteCodeHasAWordOfWeight26AtItsEnd()
    {
        TurboCode code = Lte(6144);
        Assert.Equal(26, code.WeightOf([6124, 6141]));
        Assert.Equal(
            26,
            new DistanceAnalysis(DistanceMethod.DoubleImpulse) { Effort = ImpulseSearch.DefaultEffort / 20 }
                .Run(code, default)
                .Upper
        );
    }

    [Theory]
    [InlineData(2, 12)]
    [InlineData(3, 18)]
    public void TheConvolutionalCodesHaveTheirFreeDistances(int streams, int free)
    {
        var code = ConvolutionalCode.Matched(64, 64 * streams);
        (int distance, int[] witness) = ConvolutionalDistance.Of(code);
        Assert.Equal((free, free), (distance, Encode(code, witness).Sum()));
    }

    [Fact]
    public void AConvolutionalWordMayComeBackToTheStateOfItsFirstOne()
    {
        var code = ConvolutionalCode.Punctured(
            32,
            [Mask.Parse("11111100011111100111011111111111"), Mask.Parse("11110000101010001010011111111111")]
        );
        (int distance, int[] witness) = ConvolutionalDistance.Of(code);
        Assert.Equal((2, 2, 2), (Encode(code, [4, 12]).Sum(), distance, Encode(code, witness).Sum()));
    }

    [Fact]
    public void TheWrapAroundViterbiDecoderNearlyAlwaysDecidesAsMaximumLikelihoodDoes()
    {
        var code = ConvolutionalCode.Matched(12, 30);
        int[][] words =
        [
            .. Enumerable
                .Range(0, 1 << 12)
                .Select(message => Encode(code, Enumerable.Range(0, 12).Where(i => ((message >> i) & 1) != 0))),
        ];
        Assert.Equal(words.Skip(1).Min(word => word.Sum()), ConvolutionalDistance.Of(code).Distance);
        short[] llrs = new short[32 * code.N];
        new Transmitter(code, 3, new SimulationSettings()).Send(0, llrs);
        Assert.All(VectorWidth.Available, width =>
        {
            uint[] decided = new uint[12];
            WrapAroundViterbi.Create(code, width).Decode(llrs, decided);
            Assert.InRange(
                Enumerable
                    .Range(0, 32)
                    .Count(frame =>
                    {
                        int Cost(int[] word) => word.Select((bit, i) => bit * llrs[(32 * i) + frame]).Sum();
                        return Cost(words[decided.Select((bits, i) => (int)((bits >> frame) & 1) << i).Sum()])
                            == words.Min(Cost);
                    }),
                30,
                32
            );
        });
    }

    [Fact]
    public void TransportBlocksSplitAsEachRuleSays()
    {
        Segmentation lte = Segmentation.Of(12_024, SegmentationRule.Lte),
            equal = Segmentation.Of(12_024, SegmentationRule.Equal);
        Assert.Equal([(6016, 1), (6080, 1)], lte.Blocks);
        Assert.Equal([(6016, 2)], equal.Blocks);
        Assert.Equal((24, 24, 8), (lte.Fillers, lte.CrcBits, equal.Fillers));
        Assert.Equal([(40, 1)], Segmentation.Of(10, SegmentationRule.Lte).Blocks);
    }

    [Fact]
    public void TheNormalApproximationTendsToTheCapacityOfBpsk()
    {
        Assert.Equal(0.187, NormalApproximation.RequiredEbN0Db(100_000_000, 200_000_000, 1e-3)!.Value, 0.005);
        Assert.InRange(NormalApproximation.RequiredEbN0Db(64, 128, 1e-4)!.Value, 2.8, 3.05);
    }

    private static int[] Encode(ConvolutionalCode code, IEnumerable<int> ones)
    {
        uint[] bits = new uint[code.TimesSent.Length];
        foreach (int one in ones)
            bits[one] = 1;
        code.CreateEncoder()(bits);
        return [.. code.SentBits.Select(bit => (int)bits[bit])];
    }
}
