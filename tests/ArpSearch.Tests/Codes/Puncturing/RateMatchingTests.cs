using ArpSearch.Workflows.Reading;
using static ArpSearch.Tests.LteCodes;

namespace ArpSearch.Tests;

public class RateMatchingTests
{
    /// <summary>
    /// Each line holds K, the version, a message and the bits that srsRAN 4G's encoder and rate matcher send for it.
    /// </summary>
    [Fact]
    public void TheCircularBufferEqualsAnIndependentImplementation() =>
        Assert.All(File.ReadAllLines("Fixtures/lte-vectors.txt").Select(line => line.Split(' ')), line =>
        {
            TurboCode code = Lte(ValueText.Integer(line[0]), ("rv", line[1]), ("length", $"{line[3].Length}"));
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
}
