namespace ArpSearch.Tests;

public class PassCostsTests
{
    [Fact]
    public void AStoppedPassRaisesTheForecastFromItsWeightOnUntilAnotherEnds()
    {
        var costs = new PassCosts();
        costs.Add(1, 99_000);
        costs.Add(2, 999_000);
        costs.AddUnfinished(4, 1e10);
        Assert.Equal([7, 10, 11], ((int[])[3, 4, 5]).Select(weight => Math.Round(Math.Log10(costs.Predict(weight)))));
        costs.Add(3, 9_999_000);
        Assert.Equal(8, Math.Log10(costs.Predict(4)), 1e-6);
    }

    [Fact]
    public void AProofIsNeverForecastToTakeLessThanItsStoppedPassTook()
    {
        TurboCode code = Reference.Published(1504, "8/9");
        var tally = new SpectrumTally(code, terms: 1);
        new ImpulseSearch(code, tally, threads: 1, default).Single();
        var proof = new ExactEnumeration(code, tally, threads: 1);
        long spent = proof.Pass(7, nodeLimit: 100_000, default);
        Assert.InRange(proof.CostToFinish.Nodes, spent, double.MaxValue);
    }
}
