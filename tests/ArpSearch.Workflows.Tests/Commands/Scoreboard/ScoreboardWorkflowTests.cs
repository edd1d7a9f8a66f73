using ArpSearch.Workflows.Storage;

namespace ArpSearch.Workflows.Tests;

public class ScoreboardWorkflowTests : TemporaryFolder
{
    // One interleaver with a family of two rates. The poor one keeps neighbours together.
    private const string Good = "K,P,S,parity\n20,13,3 11 7 15,1010\n20,13,3 11 7 15,1111\n";
    private const string Poor = "K,P,S,parity\n20,1,0 0 0 0,1010\n20,1,0 0 0 0,1111\n";

    [Theory]
    [InlineData(0.00, 0.00, 0.11, ScoreboardVerdict.Better)]
    [InlineData(0.09, -0.09, 0.09, ScoreboardVerdict.Tie)]
    [InlineData(0.50, 0.50, -0.11, ScoreboardVerdict.Worse)]
    [InlineData(0.50, 0.50, null, ScoreboardVerdict.Tie)]
    [InlineData(-0.11, 0.50, null, ScoreboardVerdict.Worse)]
    public void BetterIsAheadAtOneBlerAndBehindAtNone(
        double first,
        double second,
        double? third,
        ScoreboardVerdict verdict
    )
    {
        static GainAtBler At(double? db) => new(1e-3, BlerEstimator.Count, [db is null ? null : new(db.Value, 0.1)]);
        Assert.Equal(verdict, GainAtBler.Verdict([At(first), At(second), At(third)]));
    }

    [Fact]
    public void TheMeanOfAFamilyHasTheIntervalOfIndependentRates()
    {
        Gain mean = new GainAtBler(1e-3, BlerEstimator.Count, [new(0.3, 0.03), new(-0.1, 0.04)]).Mean!;
        Assert.Equal(0.1, mean.Db, 1e-12);
        Assert.Equal(0.025, mean.Margin, 1e-12);
    }

    [Fact]
    public void TwoTablesAreJudgedInDecibelsAndStoredFiguresGiveTheMirrorImage()
    {
        File.WriteAllText(PathOf("good.csv"), Good);
        File.WriteAllText(PathOf("poor.csv"), Poor);
        File.WriteAllText(PathOf("plan.toml"), "[[job]]\nk = 20\nrates = [\"1/2\", \"1/3\"]\ntime = \"17s\"\n");
        using var results = ResultStore.Open(PathOf("board.db"));
        ScoreboardOutcome Judge(string published, string answers) =>
            ScoreboardWorkflow.Run(
                new(PathOf(published))
                {
                    AnswersFile = PathOf(answers),
                    PlanFile = PathOf("plan.toml"),
                    Decodes = 400_000,
                },
                results
            );

        ScoreboardOutcome won = Judge("poor.csv", "good.csv");
        ScoreboardEntry ahead = Assert.Single(won.Entries);
        ScoreboardEntry behind = Assert.Single(Judge("good.csv", "poor.csv").Entries);
        Assert.Equal((ScoreboardVerdict.Better, ScoreboardVerdict.Worse), (ahead.Verdict, behind.Verdict));
        Assert.Equal([1e-3, 1e-6, 1e-9], ahead.GainsByBler.Select(gain => gain.Bler));
        Assert.Equal(
            ahead.GainsByBler.Select(gain => -gain.Mean!.Db),
            behind.GainsByBler.Select(gain => gain.Mean!.Db)
        );
        Assert.Contains("gain at 1e-3, counted | gain at 1e-6, estimated | gain at 1e-9, estimated", won.ToText());
        Assert.Contains("; worst +", won.ToText());
        Assert.Contains("| 17s |", won.ToText());
    }

    [Fact]
    public void AnotherSeedMeasuresEveryGainAnew()
    {
        File.WriteAllText(PathOf("good.csv"), "K,P,S\n20,13,3 11 7 15\n");
        File.WriteAllText(PathOf("poor.csv"), "K,P,S\n20,1,0 0 0 0\n");
        using var results = ResultStore.Open(PathOf("board.db"));
        var request = new ScoreboardRequest(PathOf("poor.csv")) { AnswersFile = PathOf("good.csv"), Decodes = 150_000 };
        Gain[] Gains(long seed) =>
            [
                .. ScoreboardWorkflow
                    .Run(request with { Seed = seed }, results)
                    .Entries[0]
                    .GainsByBler.Select(at => at.Mean),
            ];

        Gain[] first = Gains(1);
        Assert.All(first.Zip(Gains(2)), pair =>
            Assert.InRange(Math.Abs(pair.First.Db - pair.Second.Db), 1e-9, pair.First.Margin + pair.Second.Margin)
        );
        Assert.Equal(first, Gains(1));
    }

    [Fact]
    public void AStoredSearchForBlerAnswersWithItsWinner()
    {
        File.WriteAllText(PathOf("published.csv"), "K,P,S\n20,1,0 0 0 0\n24,5,0 0 0 0\n");
        using var results = ResultStore.Open(PathOf("board.db"));
        SearchOutcome found = SearchWorkflow.Run(
            new SearchRequest(20, CodeRate.Parse("1/3")) { Attempts = 4 },
            results
        );
        ScoreboardOutcome board = ScoreboardWorkflow.Run(new(PathOf("published.csv")) { Decodes = 400_000 }, results);
        Assert.Equal(SearchObjective.Bler, board.Objective);
        Assert.Equal(found.Designs[0].Code.Id, Assert.Single(board.Entries[0].Found).Code.Id);
        Assert.Equal(
            [ScoreboardVerdict.Better, ScoreboardVerdict.NoAnswer],
            board.Entries.Select(entry => entry.Verdict)
        );
    }
}
