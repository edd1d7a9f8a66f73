using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

/// <summary>The default objective: the least Eb/N0 at a target BLER.</summary>
public class BlerSearchTests
{
    [Fact]
    public void AShortBlockOfHighRateGetsLongMasksAndMeetsThePublishedDesign()
    {
        Design best = DesignSearch.Run(BlerJob(48, "4/5") with { Budget = new() { Attempts = 30 } }).Designs[0];
        RequiredSnr published = Count(Reference.Published(48, "4/5"));
        RequiredSnr found = Count(best.Code);

        // Masks of the shortest period lose 0.39 dB here.
        Assert.InRange(found.GainOver(published).Db, -0.06, 0.3);
        Assert.InRange(
            Math.Abs(best.AtTarget.Required.GainOver(found).Db),
            0,
            best.AtTarget.Required.GainOver(found).Margin
        );
        Assert.Equal(best.Distance.Upper, best.Code.WeightOf(best.Distance.Witness));
    }

    [Fact]
    public void AResumedSearchOnOtherThreadsEqualsAnUnbrokenOne()
    {
        var space = new SearchSpace(BlerJob(32, "1/2") with { Threads = 1 });
        var first = new SearchRun(space, null, null);
        first.Begin(default);
        Assert.True(first.State.HasDesign);
        SearchResult resumed = new SearchRun(space, SearchState.Parse(first.State.ToJson()), null).Run(default);
        SearchResult unbroken = DesignSearch.Run(space.Options with { Threads = 3 });
        Assert.Equal(
            unbroken.Designs.Select(design => design.Code.Id),
            resumed.Designs.Select(design => design.Code.Id)
        );
        Assert.Equal(unbroken.Designs[0].AtTarget.Required.EbN0Db, resumed.Designs[0].AtTarget.Required.EbN0Db);
    }

    [Fact]
    public void TheWinnerIsMeasuredAtEveryTargetAndThenAtTheUsualOnes()
    {
        SearchOptions job = BlerJob(32, "1/2") with
        {
            Objective = new() { TargetBler = [1e-4, 0.01] },
            Budget = new() { Attempts = 100 },
        };
        Design best = DesignSearch.Run(job).Designs[0];
        Assert.Equal([1e-4, 0.01, 1e-3], best.Curve.Select(point => point.TargetBler).Take(3));
        Assert.Same(best.Curve[0], best.AtTarget);
        double[] needed =
        [
            .. best.Curve.OrderByDescending(point => point.TargetBler).Select(point => point.Required.EbN0Db),
        ];
        Assert.Equal(needed.Order(), needed);
        Assert.All(best.Curve.Take(3), point =>
            Assert.InRange(point.Required.GainOver(point.BaselineRequired).Db, 0, 1.5)
        );
    }

    [Fact]
    public void WithoutNestingALowRateMayLeaveOutWhatAHighRateSends()
    {
        var space = new SearchSpace(BlerJob(48, "2/3", "1/8") with { Nesting = false });
        var variation = new Variation(space, [], masks => space.Floors(masks, []), new(), new RandomStream(1));
        Candidate parent = variation.Make(null, default);
        TurboCode[][] children =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(_ => variation.Make(Move.RedrawRate, parent, default)?.Codes(space))
                .OfType<TurboCode[]>(),
        ];
        Assert.All(children, codes => Assert.Equal(["2/3", "1/8"], codes.Select(code => code.Rate.ToString())));
        Assert.Contains(children, codes => ((PuncturingPattern)codes[1].Selection).Systematic.Ones == 0);
        Assert.Throws<InvalidInputException>(() => new SearchSpace(BlerJob(48, "2/3") with { Nesting = false }));
    }

    [Fact]
    public void WithoutNestingAPinnedSystematicMaskAndTailBitsHoldAtEveryRate()
    {
        SearchOptions job = QuickBlerJob(48, "2/3", "1/4") with
        {
            Nesting = false,
            Systematic = Mask.Parse("11111111"),
            Termination = Termination.Lte,
            Budget = new() { Attempts = 8 },
        };
        IReadOnlyList<Design> designs = DesignSearch.Run(job).Designs;
        Assert.Equal(
            ["2/3", "1/4"],
            designs.Take(2).Select(design => ((PuncturingPattern)design.Code.Selection).Rate.ToString())
        );
        Assert.All(designs, design =>
            Assert.Equal("1", ((PuncturingPattern)design.Code.Selection).Systematic.Reduced.ToString())
        );
    }

    [Fact]
    public void APinnedProtographFollowsTheMasksAsTheyMove()
    {
        var space = new SearchSpace(BlerJob(96, "2/3") with { Connections = Connections.Protograph, Q = 12 });
        var variation = new Variation(space, [], masks => space.Floors(masks, []), new(), new RandomStream(1));
        Candidate candidate = variation.Make(null, default);
        for (int step = 0; step < 30; step++)
        {
            candidate = variation.Make(candidate, default);
            var rule = ConnectionRule.Of(Connections.Protograph, candidate.Masks[0]);
            Assert.All(Enumerable.Range(0, 12), layer =>
                Assert.True(rule.Allows(layer, candidate.Interleaver(space)[layer]))
            );
        }
    }

    [Fact]
    public void TheNearestMissOfALeastDistanceHasBeenRepairedForIt()
    {
        var space = new SearchSpace(
            BlerJob(256, "1/3") with
            {
                Objective = new() { TargetBler = [0.01], MinDistance = [60] },
                Budget = new() { Attempts = 10 },
            }
        );
        var run = new SearchRun(space, null, null);
        run.Explore(() => false, default);
        Assert.NotEmpty(run.State.Leader.WeightLimits);
    }

    [Fact]
    public void WhatIsPinnedStays()
    {
        var masks = PuncturingPattern.Parse("1111", "1010");
        SearchOptions job = QuickBlerJob(96, "1/2") with
        {
            Masks = [masks],
            Q = 8,
            Residues = [2, 0, 3, 1],
            Objective = QuickBlerJob(96, "1/2").Objective with
            {
                MinSpan = 8,
                MinGirth = 5,
                MinDistance = [10],
                Parallelism = [6],
            },
        };
        IReadOnlyList<Design> designs = DesignSearch.Run(job).Designs;
        Assert.NotEmpty(designs);
        Assert.All(designs, design =>
        {
            var arp = (ArpInterleaver)design.Code.Interleaver;
            Assert.Equal(
                (8, masks.ToString(), "13"),
                (arp.Q, design.Code.Selection.ToString(), design.Code.Constituent.Feedback)
            );
            Assert.Equal([2, 0, 3, 1], Enumerable.Range(0, 4).Select(layer => arp[layer] % 4));
            Assert.True(arp.Span() >= 8 && arp.CorrelationGirth() >= 5 && design.Distance.Upper >= 10);
            Assert.Contains(6, arp.ParallelismDegrees());
        });
    }

    [Theory]
    [InlineData(53, 100, Termination.TailBiting)]
    [InlineData(40, 97, Termination.TailBiting)]
    [InlineData(40, 131, Termination.Lte)]
    [InlineData(45, 333, Termination.TailBiting)]
    public void AnyLengthIsMetExactly(int k, int length, Termination termination)
    {
        SearchOptions job = QuickBlerJob(k, $"{k}/{length}") with { Length = length, Termination = termination };
        IReadOnlyList<Design> designs = DesignSearch.Run(job).Designs;
        Assert.NotEmpty(designs);
        Assert.All(designs, design => Assert.Equal((k, length), (design.Code.K, design.Code.N)));
    }

    [Fact]
    public void PolynomialsAreSearchedOnlyWhenAsked()
    {
        IEnumerable<ConstituentCode> Codes(int? states) =>
            DesignSearch
                .Run(
                    QuickBlerJob(48, "1/2") with
                    {
                        SearchedStates = states,
                        Top = 8,
                        Budget = new() { Attempts = 3 },
                    }
                )
                .Designs.Select(design => design.Code.Constituent);
        Assert.Equal([ConstituentCode.Default.ToString()], Codes(null).Select(code => code.ToString()).Distinct());
        ConstituentCode[] searched = [.. Codes(16)];
        Assert.Equal([16], searched.Select(code => code.States).Distinct());
        Assert.True(searched.DistinctBy(code => code.ToString()).Count() > 1);
    }

    [Fact]
    public void AFamilyIsNestedAndEachMeasuredRateIsOnTheLinkAskedFor()
    {
        var link = new Link { Modulation = Modulation.Qam16, Channel = ChannelModel.Rayleigh };
        IReadOnlyList<Design> family = DesignSearch
            .Run(
                BlerJob(48, "2/3", "1/3") with
                {
                    Link = link,
                    Top = 1,
                    Budget = new() { Attempts = 2 },
                    Objective = BlerJob(48, "2/3", "1/3").Objective with { TargetBler = [0.02] },
                }
            )
            .Designs;
        Assert.Null(
            IncrementalPuncturing.FirstBreak([.. family.Select(design => (PuncturingPattern)design.Code.Selection)])
        );
        Assert.All(family, design =>
        {
            BlerPoint point = BlerSimulator.Run(
                design.Code,
                design.AtTarget.Required.EbN0Db,
                StopRule.AfterErrors(400),
                new() { Link = link }
            );
            Assert.InRange(point.Bler, 0.013, 0.03);
            Assert.Null(design.AtTarget.NormalApproximationEbN0Db);
        });
    }

    [Fact]
    public void AShortFamilyIsRacedAndMeasuredAtEveryRate()
    {
        SearchOptions job = QuickBlerJob(32, "2/3", "1/2", "2/5", "1/3") with
        {
            Top = 1,
            Objective = QuickBlerJob(32, "2/3", "1/2", "2/5", "1/3").Objective with { TargetBler = [0.02] },
        };
        IReadOnlyList<Design> family = DesignSearch.Run(job).Designs;
        Assert.Equal(4, family.Count(design => design.AtTarget is not null));
    }

    [Fact]
    public void ConstraintsThatCannotBeMetNameTheirStage()
    {
        Assert.Equal(
            "span",
            DesignSearch
                .Run(
                    QuickBlerJob(40, "1/3") with
                    {
                        Objective = QuickBlerJob(40, "1/3").Objective with { MinSpan = 30 },
                    }
                )
                .FailedStage
        );
        Assert.Equal(
            "full-distance",
            DesignSearch
                .Run(
                    QuickBlerJob(40, "1/3") with
                    {
                        Objective = QuickBlerJob(40, "1/3").Objective with { MinDistance = [30] },
                    }
                )
                .FailedStage
        );
    }

    private static RequiredSnr Count(TurboCode code) =>
        SnrSearch.Find(code, 1e-3, 500, new SimulationSettings { Seed = 9 }, default);
}
