namespace ArpSearch.Tests;

public class NormalApproximationTests
{
    [Fact]
    public void TheNormalApproximationTendsToTheCapacityOfBpsk()
    {
        Assert.Equal(0.187, NormalApproximation.RequiredEbN0Db(100_000_000, 200_000_000, 1e-3)!.Value, 0.005);
        Assert.InRange(NormalApproximation.RequiredEbN0Db(64, 128, 1e-4)!.Value, 2.8, 3.05);
    }
}
