using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

public class ExhaustiveSearchTests
{
    private const int FamilyK = 18;

    private static readonly PuncturingPattern[] FamilyMasks =
    [
        PuncturingPattern.Parse("111 / 100"),
        PuncturingPattern.Parse("111 / 111"),
    ];

    private static readonly Lazy<int[][]> FamilyDistances = new(DistancesOfEveryFamily);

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
                Budget = new() { Attempts = 1 },
            }
        );
        Assert.True(result.IsProvenOptimal);
        Assert.Equal(plain, result.Designs.Max(design => design.Distance!.Upper));
    }

    /// <summary>
    /// A shift by the masks' period breaks given connections and parallel windows, so it must not stand in for the
    /// others.
    /// </summary>
    [Theory]
    [InlineData(18, 3, "11 / 10", new[] { 0, 1, 2 }, new int[0])]
    [InlineData(24, 4, "1 / 1", new[] { 1, 0, 3, 2 }, new int[0])]
    [InlineData(18, 3, "1 / 1", new[] { 0 }, new[] { 9 })]
    public void AnExhaustiveSearchUnderConstraintsEqualsOneWithNoShortcuts(
        int k,
        int layers,
        string pattern,
        int[] residues,
        int[] degrees
    )
    {
        var masks = PuncturingPattern.Parse(pattern);
        int q = Arithmetic.Lcm(layers, masks.Period);
        int turns = k / q;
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
                Strategy = SearchStrategy.Exhaustive,
                Objective = new() { Parallelism = degrees },
                Budget = new() { Attempts = 1 },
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
        PuncturingPattern[] masks = FamilyMasks;
        int? plain = FamilyDistances
            .Value.Where(pair => pair[0] >= leastHigh && pair[1] >= leastLow)
            .Max(pair => (int?)(pair[0] * pair[1]));
        SearchResult result = DesignSearch.Run(
            new SearchOptions(FamilyK, [.. masks.Select(pattern => pattern.Rate)])
            {
                Q = 3,
                Masks = masks,
                Strategy = SearchStrategy.Exhaustive,
                Objective = new() { MinDistance = [leastHigh, leastLow] },
                Budget = new() { Attempts = 1 },
            }
        );
        Assert.Equal((met, met, !met), (plain is not null, result.IsProvenOptimal, result.NearestMiss is not null));
        Assert.All(result.Designs.Chunk(2), family =>
            Assert.Equal(plain, family[0].Distance!.Upper * family[1].Distance!.Upper)
        );
    }

    [Fact]
    public void ThreeStopsOrFourShardsGiveTheDesignsOfAnUnbrokenSearch()
    {
        SearchOptions job = Job(20, "1/2") with
        {
            Q = 4,
            Strategy = SearchStrategy.Exhaustive,
            Budget = new() { Attempts = 1 },
        };
        var space = new SearchSpace(job);
        static string[] Proven(SearchResult result) =>
            result.IsProvenOptimal ? [.. result.Designs.Select(design => design.Code.Id)] : [];
        var unbroken = new SearchRun(space, null, null);
        string[] expected = Proven(unbroken.Run(default));
        Assert.NotEmpty(expected);

        var state = new SearchState { Shortlist = unbroken.State.Shortlist };
        for (int stop = 1; stop <= 3; stop++)
        {
            using var kill = new CancellationTokenSource();
            new ExhaustiveSearch(new SearchSpace(job with { Threads = 1 }), state).Run(
                () =>
                {
                    if (state.Attempts == 60 * stop)
                        kill.Cancel();
                },
                kill.Token
            );
            state = SearchState.Parse(state.ToJson());
            Assert.Equal(60 * stop, state.Pieces.Count);
        }

        Assert.Equal(expected, Proven(new SearchRun(space, state, null).Run(default)));

        SearchRun[] shards =
        [
            .. Enumerable.Range(0, 4).Select(i => new SearchRun(new(job with { ShareOfPieces = (i, 4) }), null, null)),
        ];
        Assert.All(shards, shard => Assert.Empty(Proven(shard.Run(default))));
        SearchResult Merged(SearchRun[] some) =>
            new SearchRun(space, SearchState.Pool(space, [.. some.Select(shard => shard.State)]), null).Finish(default);
        Assert.Empty(Proven(Merged(shards[1..])));
        Assert.Equal(expected, Proven(Merged(shards)));
    }

    [Fact]
    public void AnExhaustiveSearchWithNoDesignTellsLackOfTimeFromAConstraint()
    {
        SearchOptions job = Job(32, "1/2", "1/3") with
        {
            Q = 4,
            Strategy = SearchStrategy.Exhaustive,
            Budget = new() { Attempts = 1 },
        };
        SearchResult late = DesignSearch.Run(
            job with
            {
                Objective = job.Objective with { MinDistance = [40] },
                Budget = new() { Time = TimeSpan.FromTicks(1) },
            }
        );
        SearchResult none = DesignSearch.Run(job with { Objective = job.Objective with { MinSpan = 9 } });
        Assert.Equal((true, null, false), (late.RanOutOfTime, late.FailedStage, late.IsProvenOptimal));
        Assert.Equal((false, "span"), (none.RanOutOfTime, none.FailedStage));
    }

    private static int[][] DistancesOfEveryFamily()
    {
        const int K = FamilyK;
        return
        [
            .. from p in (int[])[1, 5]
            from s in Enumerable.Range(0, K * K * K).Select(n => (int[])[n % K, n / K % K, n / K / K])
            where s.Select((shift, layer) => ((p * layer) + shift) % 3).Distinct().Count() == 3
            select FamilyMasks
                .Select(pattern =>
                    new DistanceAnalysis(DistanceMethod.ShortBlock) { Threads = 1 }
                        .Run(new TurboCode(new ArpInterleaver(K, p, s), pattern), default)
                        .Upper
                )
                .ToArray(),
        ];
    }
}
