using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class NestedMasksTests
{
    [Fact]
    public void AFamilyRepeatsAPolynomialOnlyWhenTheGoodOnesAreUsed()
    {
        MaskSet[] masks = NestedMasks.Extend(
            new MaskSet(ConstituentCode.Default, PuncturingPattern.Parse("1111", "1111")),
            new SearchSpace(Job(80, "1/3", "1/12"))
        );
        Assert.Equal(
            (6, 5),
            (masks[1].Constituent.Parities, masks[1].Constituent.Feedforward.Take(5).Distinct().Count())
        );
    }
}
