using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class DesignSearchTests
{
    [Fact]
    public void AShortBlockSoonReachesDistance18()
    {
        Design best = DesignSearch.Run(Job(40, "1/3") with { Budget = new() { Attempts = 80 } }).Designs[0];
        Assert.InRange(best.Distance!.Upper, 18, 19);
        Assert.Equal(best.Distance.Upper, best.Code.WeightOf(best.Distance.Witness));
    }

    [Fact]
    public void AFamilySharesItsInterleaverAndOnlyAddsBits()
    {
        TurboCode[] family =
        [
            .. DesignSearch
                .Run(
                    Job(48, "1/3", "2/3", "1/5", "1/2") with
                    {
                        Top = 1,
                        Budget = new() { Attempts = 8 },
                    }
                )
                .Designs.Select(design => design.Code),
        ];
        Assert.Equal(["2/3", "1/2", "1/3", "1/5"], family.Select(code => code.Rate.ToString()));
        Assert.Single(family.Select(code => code.Interleaver.Describe()).Distinct());
        Assert.Null(IncrementalPuncturing.FirstBreak([.. family.Select(code => (PuncturingPattern)code.Selection)]));
    }

    [Fact]
    public void ConstraintsAreMet()
    {
        SearchResult result = DesignSearch.Run(
            Job(96, "1/3") with
            {
                Objective = Job(96, "1/3").Objective with
                {
                    MinSpan = 10,
                    MinGirth = 6,
                    MinDistance = [20],
                    Parallelism = [12],
                },
            }
        );
        Assert.NotEmpty(result.Designs);
        Assert.All(result.Designs, design =>
            Assert.True(
                design.Code.Interleaver.Span() >= 10
                    && design.Code.Interleaver.CorrelationGirth() >= 6
                    && design.Distance!.Upper >= 20
                    && design.Code.Interleaver.ParallelismDegrees().Contains(12)
            )
        );
    }

    [Theory]
    [InlineData(30, 0, 0, "span")]
    [InlineData(0, 12, 0, "girth")]
    [InlineData(0, 0, 30, "full-distance")]
    public void ConstraintsThatCannotBeMetNameTheirStageAndTheNearestMiss(
        int span,
        int girth,
        int distance,
        string stage
    )
    {
        SearchResult result = DesignSearch.Run(
            Job(40, "1/3") with
            {
                Budget = new() { Attempts = 4 },
                Objective = Job(40, "1/3").Objective with
                {
                    MinSpan = span,
                    MinGirth = girth,
                    MinDistance = [distance],
                },
            }
        );
        Assert.Equal((0, stage, 40), (result.Designs.Count, result.FailedStage, result.NearestMiss!.Code.K));
    }

    [Fact]
    public void AKnownDesignIsImproved()
    {
        var start = (ArpInterleaver)Reference.Published(48, "1/3").Interleaver;
        Design best = DesignSearch.Run(Job(48, "1/3") with { Start = start }).Designs[0];
        Assert.Equal(start.P, ((ArpInterleaver)best.Code.Interleaver).P);
        Assert.True(best.Distance!.Upper > 16);
    }

    [Fact]
    public void AStartWithFewerLayersThanTheMasksKeepsTheRate()
    {
        SearchOptions job = Job(48, "4/7") with
        {
            Start = new(48, 11, [3, 27, 47, 23]),
            Q = 8,
            Budget = new() { Attempts = 8 },
        };
        Assert.All(DesignSearch.Run(job).Designs, design =>
            Assert.Equal((job.Rates[0], 8), (design.Code.Rate, ((ArpInterleaver)design.Code.Interleaver).Q))
        );
    }

    [Fact]
    public void GivenConnectionsAreKept() =>
        Assert.All(
            DesignSearch
                .Run(
                    Job(64, "1/3") with
                    {
                        Q = 8,
                        Residues = [2, 0, 3, 1],
                        Budget = new() { Attempts = 4 },
                    }
                )
                .Designs,
            design =>
                Assert.Equal(
                    [2, 0, 3, 1, 2, 0, 3, 1],
                    Enumerable.Range(0, 8).Select(layer => design.Code.Interleaver[layer] % 4)
                )
        );

    [Theory]
    [InlineData(53, "1/2", Termination.TailBiting, "13", "15", 54)]
    [InlineData(56, "2/3", Termination.TailBiting, "13", "15", 60)]
    [InlineData(56, "2/3", Termination.Lte, "13", "15", 56)]
    [InlineData(64, "1/3", Termination.TailBiting, "23", "33", 64)]
    [InlineData(32, "1/12", Termination.TailBiting, "13", "15", 32)]
    public void EverySizeGetsADesignThatIsMeasuredAsItIsSent(
        int k,
        string rate,
        Termination termination,
        string feedback,
        string feedforward,
        int length
    )
    {
        Design best = DesignSearch
            .Run(
                Job(k, rate) with
                {
                    Termination = termination,
                    Constituent = ConstituentCode.Parse(feedback, feedforward),
                    Budget = new() { Attempts = 6 },
                }
            )
            .Designs[0];
        Assert.Equal(
            (k, length, rate),
            (best.Code.K, best.Code.Interleaver.Length, ((PuncturingPattern)best.Code.Selection).Rate.ToString())
        );
        Assert.Equal(ExactDistance.Compute(best.Code).Upper, best.Distance!.Upper);
    }
}
