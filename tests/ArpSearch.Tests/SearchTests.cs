namespace ArpSearch.Tests;

public class SearchTests
{
    private static SearchOptions Job(int k, params string[] rates) =>
        new(k, [.. rates.Select(CodeRate.Parse)]) { Attempts = 24, Top = 3 };

    private static string[] Outcome(SearchResult result) =>
        [
            .. result.Designs.Select(design =>
                $"{design.Code.Id} {design.Distance!.Upper} {design.Distance.Spectrum[0].Count} {design.Tier} {design.Bler.Sum(point => point.Errors)}"
            ),
        ];

    [Fact]
    public void TheSameSeedAndAttemptsGiveTheSameDesignsOnAnyThreads()
    {
        string[] one = Outcome(DesignSearch.Run(Job(160, "1/2") with { Threads = 1 }));
        Assert.Equal(3, one.Length);
        Assert.Equal(one, Outcome(DesignSearch.Run(Job(160, "1/2") with { Threads = 3 })));
        Assert.NotEqual(one, Outcome(DesignSearch.Run(Job(160, "1/2") with { Seed = 2 })));
    }

    [Fact]
    public void ASearchResumedFromItsCheckpointEqualsAnUnbrokenOne()
    {
        var space = new SearchSpace(Job(64, "2/3"));
        var first = new SearchRun(space, null, null);
        first.Explore(11, default);
        Assert.Equal(11, first.State.Attempts);
        Assert.Equal(
            Outcome(DesignSearch.Run(space.Options)),
            Outcome(new SearchRun(space, SearchState.Parse(first.State.ToJson()), null).Run(default))
        );
    }

    [Theory]
    [InlineData(SearchStrategy.Repair)]
    [InlineData(SearchStrategy.Plain)]
    public void AShortBlockSoonReachesDistance18(SearchStrategy strategy)
    {
        Design best = DesignSearch.Run(Job(40, "1/3") with { Attempts = 80, Strategy = strategy }).Designs[0];
        Assert.InRange(best.Distance!.Upper, 18, 19);
        Assert.Equal(best.Distance.Upper, best.Code.WeightOf(best.Distance.Witness));
    }

    [Theory]
    [InlineData("1111", "1111")]
    [InlineData("1111", "1010")]
    public void AnExhaustiveSearchEqualsOneWithNoShortcuts(string systematic, string parity)
    {
        var masks = PuncturingPattern.Parse(systematic, parity);
        List<int[]> messages =
        [
            .. Enumerable
                .Range(1, (1 << 20) - 1)
                .Where(bits => int.PopCount(bits) <= 4)
                .OrderBy(int.PopCount)
                .Select(bits => Enumerable.Range(0, 20).Where(i => ((bits >> i) & 1) != 0).ToArray()),
        ];
        int[] inverse = new int[20];
        var weigher = new SparseWeigher(new TurboCode(new ArpInterleaver(20, 1, [0, 4, 0, 0]), masks), inverse);
        int plain = 0;
        foreach (int p in (int[])[1, 3, 7, 9, 11, 13, 17, 19])
        {
            foreach (
                int[] s in Enumerable
                    .Range(0, 160_000)
                    .Select(n => (int[])[n % 20, n / 20 % 20, n / 400 % 20, n / 8000])
            )
            {
                if (
                    Enumerable
                        .Range(0, 4)
                        .Aggregate(0, (classes, layer) => classes | (1 << (((p * layer) + s[layer]) % 4))) != 15
                )
                {
                    continue;
                }

                var arp = new ArpInterleaver(20, p, s);
                arp.Inverse.CopyTo(inverse, 0);
                if (messages.Find(ones => weigher.Weigh(ones, plain) <= plain) is not null)
                    continue;
                var code = new TurboCode(arp, masks);
                DistanceEstimate distance = new DistanceAnalysis(DistanceMethod.ShortBlock) { Threads = 1 }.Run(
                    code,
                    default
                );
                plain = Math.Max(plain, distance.Upper);
                messages.Insert(0, [.. distance.Witness]);
            }
        }

        SearchResult result = DesignSearch.Run(
            new SearchOptions(20, [masks.Rate])
            {
                Q = 4,
                Masks = [masks],
                Strategy = SearchStrategy.Exhaustive,
                Attempts = 1,
            }
        );
        Assert.True(result.IsProvenOptimal);
        Assert.Equal(plain, result.Designs.Max(design => design.Distance!.Upper));
    }

    /// <summary>A shift by the masks' period breaks given connections and parallel windows, so it must not stand in for the others.</summary>
    [Theory]
    [InlineData(18, 3, "11 / 10", new[] { 0, 1, 2 }, new int[0])]
    [InlineData(24, 4, "1 / 1", new[] { 1, 0, 3, 2 }, new int[0])]
    [InlineData(20, 4, "1 / 1", new[] { 0 }, new[] { 10 })]
    public void AnExhaustiveSearchUnderConstraintsEqualsOneWithNoShortcuts(
        int k,
        int layers,
        string pattern,
        int[] residues,
        int[] degrees
    )
    {
        var masks = PuncturingPattern.Parse(pattern);
        int q = Arithmetic.Lcm(layers, masks.Period),
            turns = k / q;
        IEnumerable<int[]> Anchors(int[] chosen) =>
            chosen.Length == q
                ? [chosen]
                : Enumerable
                    .Range(0, k)
                    .Where(next =>
                        chosen.All(other => (next - other) % q != 0)
                        && next % residues.Length == residues[chosen.Length % residues.Length]
                    )
                    .SelectMany(next => Anchors([.. chosen, next]));
        int plain = (
            from p in Enumerable.Range(1, k).Where(p => Arithmetic.Gcd(p, k) == 1).DistinctBy(p => p % turns)
            from anchors in Anchors([])
            let arp = new ArpInterleaver(
                k,
                p,
                [.. anchors.Select((anchor, layer) => Arithmetic.Mod(anchor - (p * layer), k))]
            )
            where degrees.All(degree => Contention.IsFree(arp, degree))
            select new TurboCode(arp, masks)
        ).Aggregate(0, (best, code) => Enumerable
                .Range(0, q)
                .Any(i => Enumerable.Range(i + 1, k - i - 1).Any(j => code.WeightOf([i, j]) <= best))
                ? best
                : Math.Max(
                    best,
                    new DistanceAnalysis(DistanceMethod.ShortBlock) { Threads = 1 }
                        .Run(code, default)
                        .Upper
                ));
        SearchResult result = DesignSearch.Run(
            new SearchOptions(k, [masks.Rate])
            {
                Q = q,
                Masks = [masks],
                Residues = residues,
                Parallelism = degrees,
                Strategy = SearchStrategy.Exhaustive,
                Attempts = 1,
            }
        );
        Assert.Equal((true, plain), (result.IsProvenOptimal, result.Designs.Max(design => design.Distance!.Upper)));
    }

    [Theory]
    [InlineData(0, 0, true)]
    [InlineData(4, 12, true)]
    [InlineData(5, 12, false)]
    public void AnExhaustiveSearchForAFamilyEqualsOneWithNoShortcuts(int leastHigh, int leastLow, bool met)
    {
        const int K = 18;
        PuncturingPattern[] masks = [PuncturingPattern.Parse("111 / 100"), PuncturingPattern.Parse("111 / 111")];
        int[][] all =
        [
            .. from p in (int[])[1, 5]
            from s in Enumerable.Range(0, K * K * K).Select(n => (int[])[n % K, n / K % K, n / K / K])
            where s.Select((shift, layer) => ((p * layer) + shift) % 3).Distinct().Count() == 3
            select masks
                .Select(pattern =>
                    new DistanceAnalysis(DistanceMethod.ShortBlock) { Threads = 1 }
                        .Run(new TurboCode(new ArpInterleaver(K, p, s), pattern), default)
                        .Upper
                )
                .ToArray(),
        ];
        int? plain = all.Where(pair => pair[0] >= leastHigh && pair[1] >= leastLow)
            .Max(pair => (int?)(pair[0] * pair[1]));
        SearchResult result = DesignSearch.Run(
            new SearchOptions(K, [.. masks.Select(pattern => pattern.Rate)])
            {
                Q = 3,
                Masks = masks,
                MinDistance = [leastHigh, leastLow],
                Strategy = SearchStrategy.Exhaustive,
                Attempts = 1,
            }
        );
        Assert.Equal((met, met, !met), (plain is not null, result.IsProvenOptimal, result.NearestMiss is not null));
        Assert.All(result.Designs.Chunk(2), family =>
            Assert.Equal(plain, family[0].Distance!.Upper * family[1].Distance!.Upper)
        );
    }

    [Fact]
    public void AnExhaustiveSearchWithNoDesignTellsLackOfTimeFromAConstraint()
    {
        SearchOptions job = Job(32, "1/2", "1/3") with { Q = 4, Strategy = SearchStrategy.Exhaustive, Attempts = 1 };
        SearchResult late = DesignSearch.Run(job with { MinDistance = [40], Time = TimeSpan.FromTicks(1) }),
            none = DesignSearch.Run(job with { MinSpan = 9 });
        Assert.Equal((true, null, false), (late.RanOutOfTime, late.FailedStage, late.IsProvenOptimal));
        Assert.Equal((false, "span"), (none.RanOutOfTime, none.FailedStage));
    }

    [Fact]
    public void FamiliesAreOrderedByTheProductOfTheirDistances()
    {
        static DistanceScore Of(params int[] distances) =>
            DistanceScore.Of([.. distances.Select(distance => (distance, 1L))], []);
        Assert.Equal(Of(4, 15), Of(5, 12));
        Assert.True(Of(6, 11, 15, 40, 56, 64, 80).Beats(Of(4, 11, 17, 44, 56, 70, 88)));
    }

    [Fact]
    public void ARateIsGivenUpOnlyWhereItAloneFallsFurtherShortThanTheLeader()
    {
        foreach (
            (int required, int reached) in from least in Enumerable.Range(0, 60)
            from distance in Enumerable.Range(0, least + 1)
            select (least, distance)
        )
        {
            Assert.Equal(reached, DistanceScore.Of([(reached, 1)], [required]).LeastDistanceWithinShortfall(required));
        }
    }

    [Fact]
    public void AFamilyRepeatsAPolynomialOnlyWhenTheGoodOnesAreUsed()
    {
        MaskSet[] masks = NestedMasks.Extend(
            new MaskSet(ConstituentCode.Default, PuncturingPattern.Parse("1111", "1111")),
            new SearchSpace(Job(80, "1/3", "1/12"))
        );
        Assert.Equal(
            (6, 5),
            (masks[1].Constituent.Parities, masks[1].Constituent.Feedforward.Take(5).Distinct().Count())
        );
    }

    [Fact]
    public void AFamilySharesItsInterleaverAndOnlyAddsBits()
    {
        TurboCode[] family =
        [
            .. DesignSearch
                .Run(Job(48, "1/3", "2/3", "1/5", "1/2") with { Top = 1, Attempts = 8 })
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
                MinSpan = 10,
                MinGirth = 6,
                MinDistance = [20],
                Parallelism = [12],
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
                Attempts = 4,
                MinSpan = span,
                MinGirth = girth,
                MinDistance = [distance],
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
    public void GivenConnectionsAreKept() =>
        Assert.All(
            DesignSearch.Run(Job(64, "1/3") with { Q = 8, Residues = [2, 0, 3, 1], Attempts = 4 }).Designs,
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
                    Attempts = 6,
                    Termination = termination,
                    Constituent = ConstituentCode.Parse(feedback, feedforward),
                }
            )
            .Designs[0];
        Assert.Equal(
            (k, length, rate),
            (best.Code.K, best.Code.Interleaver.Length, ((PuncturingPattern)best.Code.Selection).Rate.ToString())
        );
        Assert.Equal(ExactDistance.Compute(best.Code).Upper, best.Distance!.Upper);
    }

    [Fact]
    public void TheProtographJoinsTheSentPlacesAsThePublishedDesignDoes()
    {
        TurboCode published = Reference.Published(1504, "2/3");
        int[] connections = Protograph
            .Of(new MaskSet(published.Constituent, (PuncturingPattern)published.Selection))
            .Connections;
        Assert.Equal(Enumerable.Range(1, 6).Select(layer => published.Interleaver[layer] % 8), connections[1..7]);
        Assert.Equal([0, 7], new[] { connections[0], connections[7] }.Order());
    }

    [Fact]
    public void ShiftsAndMirrorImagesShareAKeyAndASpectrum()
    {
        var arp = new ArpInterleaver(40, 11, [3, 19, 31, 7]);
        var masks = PuncturingPattern.Parse("1", "10");
        TurboCode Code(Func<int, int> pi) =>
            new(new ExplicitInterleaver([.. Enumerable.Range(0, 40).Select(pi)]), masks);
        TurboCode[] same = [Code(i => arp[i]), Code(i => (arp[(i + 2) % 40] + 6) % 40), Code(i => arp.Inverse[i])];
        Assert.Single(same.Select(code => (Symmetry.Key([code]), ExactDistance.Compute(code).Spectrum[0])).Distinct());
        Assert.NotEqual(Symmetry.Key([same[0]]), Symmetry.Key([Code(i => (arp[i] + 1) % 40)]));
    }
}
