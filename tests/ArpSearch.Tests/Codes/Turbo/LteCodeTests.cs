using static ArpSearch.Tests.LteCodes;

namespace ArpSearch.Tests;

public class LteCodeTests
{
    [Theory]
    [InlineData("pruning", 1572)]
    [InlineData("filling-1", 1580)]
    [InlineData("filling-2", 1572)]
    public void OnlyFillingMethodOneLosesRate(string sizing, int length) =>
        Assert.Equal((520, length), (Lte(520, ("sizing", sizing)).K, Lte(520, ("sizing", sizing)).N));

    [Fact]
    public void TheTwoTailOrdersHoldTheSameBits()
    {
        int[] standard = Lte(40).SentBits[120..];
        int[] alternating = Lte(40, ("termination", "lte-alternating")).SentBits[120..];
        Assert.Equal([0, 1, 6, 7, 2, 3, 8, 9, 4, 5, 10, 11], alternating.Select(bit => Array.IndexOf(standard, bit)));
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
}
