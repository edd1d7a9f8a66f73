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

    /// <summary>Without symmetry the first passes all cost one node for each root, which forecasts no growth.</summary>
    [Fact]
    public void AForecastThatIsFarTooLowDoesNotCostTheLowerBound()
    {
        TurboCode code = StandardCodes.For(Standard.DvbRcs2, 4312, new CodeRate(3, 4));
        using var enough = new CancellationTokenSource();
        var tally = new SpectrumTally(code, terms: 1);
        new ImpulseSearch(code, tally, threads: 1, default).Weigh([24, 25, 40, 261, 272, 3544, 3545, 3549]);
        var proof = new ExactEnumeration(code, tally, threads: 2)
        {
            Patience = TimeSpan.MaxValue,
            Progress = weight =>
            {
                if (weight >= 6)
                    enough.Cancel();
            },
        };
        proof.Deepen(maxWeight: 12, nodeLimit: 30_000_000, enough.Token);
        Assert.Equal(13, tally.Lightest);
        Assert.InRange(proof.Complete, 6, 12);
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
