namespace ArpSearch.Tests;

public class SurchargesTests
{
    [Fact]
    public void TheyLoseNoWordAndSaveNodes()
    {
        (long words, long plainNodes, long surchargedNodes) = (0, 0, 0);
        Property.Holds(600, random =>
        {
            var (plain, surcharged) = SurchargeTrial.Run(random, nodes: 3000);
            Assert.Equal(plain.Found, surcharged.Found);
            words += plain.Found.Count;
            plainNodes += plain.Nodes;
            surchargedNodes += surcharged.Nodes;
        });
        Assert.InRange(words, 50_000, long.MaxValue);
        Assert.InRange(surchargedNodes, 1, 0.8 * plainNodes);
    }
}
