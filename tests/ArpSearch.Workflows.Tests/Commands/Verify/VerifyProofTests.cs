using ArpSearch.Workflows.Reading;

namespace ArpSearch.Workflows.Tests;

public class VerifyProofTests : TemporaryFolder
{
    private static readonly string Published = Reference.PathOf("published/arp.csv");

    [Fact]
    public void ExactProvesEveryRowAndGivesItsTime()
    {
        VerifyOutcome outcome = VerifyWorkflow.Run(new(Published) { K = 80, Exact = true });
        Assert.Equal([7, 12, 23, 58, 76, 96, 116], outcome.Rows.Select(row => row.Design.Distance.Lower));
        Assert.All(outcome.Rows, row => Assert.True(row.Design.Distance.IsExact));
        Assert.Contains("seconds", outcome.ToText());
        Assert.EndsWith("7 of 7 rows pass.", outcome.ToText());
    }

    [Fact]
    public void AnInterruptedCheckSaysHowManyRowsItLeftOut()
    {
        VerifyOutcome outcome = VerifyWorkflow.Run(new(Published) { K = 80 }, null, new(canceled: true));
        Assert.False(outcome.Succeeded);
        Assert.EndsWith("Interrupted. Rows not checked: 7.", outcome.ToText());
    }

    [Fact]
    public void ARowThatRunsOutOfTimeHasBoundsAndTheNextIsStillChecked()
    {
        var request = new VerifyRequest(Published)
        {
            K = 6144,
            Exact = true,
            Time = TimeSpan.FromMilliseconds(50),
        };
        VerifyOutcome outcome = VerifyWorkflow.Run(request);
        Assert.Equal([false, false], outcome.Rows.Select(row => row.Design.Distance.IsExact));
        Assert.True(outcome.Succeeded);
    }

    [Fact]
    public void ExactRefutesAClaimThatIsTooLow()
    {
        File.WriteAllText(PathOf("claim.csv"), "K,P,S,distance\n40,11,3 19 31 7,15\n");
        VerifiedRow row = Assert.Single(VerifyWorkflow.Run(new(PathOf("claim.csv")) { Exact = true }).Rows);
        Assert.Equal((false, 16), (row.Ok, row.Design.Distance.Lower));
    }

    [Fact]
    public void QuickAndExactContradictEachOther()
    {
        var options = new NamedOptions(new Dictionary<string, string> { ["quick"] = "true", ["exact"] = "true" });
        Assert.Throws<InvalidInputException>(() => VerifyRequest.Parse(Published, options));
    }
}
