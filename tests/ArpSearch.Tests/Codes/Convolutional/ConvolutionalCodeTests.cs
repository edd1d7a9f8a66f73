namespace ArpSearch.Tests;

public class ConvolutionalCodeTests
{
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
            ViterbiDecoder.Create(code, null, width).Decode(llrs, decided);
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

    private static int[] Encode(ConvolutionalCode code, IEnumerable<int> ones)
    {
        uint[] bits = new uint[code.TimesSent.Length];
        foreach (int one in ones)
            bits[one] = 1;
        code.CreateEncoder()(bits);
        return [.. code.SentBits.Select(bit => (int)bits[bit])];
    }
}
