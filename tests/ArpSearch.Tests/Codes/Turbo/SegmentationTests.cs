namespace ArpSearch.Tests;

public class SegmentationTests
{
    [Fact]
    public void TransportBlocksSplitAsEachRuleSays()
    {
        Segmentation lte = Segmentation.Of(12_024, SegmentationRule.Lte);
        Segmentation equal = Segmentation.Of(12_024, SegmentationRule.Equal);
        Assert.Equal([(6016, 1), (6080, 1)], lte.Blocks);
        Assert.Equal([(6016, 2)], equal.Blocks);
        Assert.Equal((24, 24, 8), (lte.Fillers, lte.CrcBits, equal.Fillers));
        Assert.Equal([(40, 1)], Segmentation.Of(10, SegmentationRule.Lte).Blocks);
    }
}
