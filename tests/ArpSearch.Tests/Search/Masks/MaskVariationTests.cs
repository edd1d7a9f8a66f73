using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class MaskVariationTests
{
    [Theory]
    [InlineData(1e-3, 32)]
    [InlineData(1e-6, 16)]
    public void MasksGrowNoLongerThanTheTargetAllows(double targetBler, int period)
    {
        var space = new SearchSpace(
            BlerJob(4000, "8/9") with
            {
                Objective = BlerJob(4000, "8/9").Objective with { TargetBler = targetBler },
            }
        );
        var masks = new MaskSet(
            ConstituentCode.Default,
            PuncturingPattern.Parse("1111101111111011", "0001010000000000")
        );
        MaskSet[] lengthened = new MaskVariation(space, new RandomStream(1)).Lengthen([masks], q: 32);
        Assert.Equal(period, lengthened[0].Pattern.Period);
    }
}
