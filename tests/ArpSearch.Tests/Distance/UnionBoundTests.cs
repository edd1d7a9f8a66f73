namespace ArpSearch.Tests;

public class UnionBoundTests
{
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
}
