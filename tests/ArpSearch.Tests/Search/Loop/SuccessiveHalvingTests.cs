using static ArpSearch.Tests.SearchJobs;

namespace ArpSearch.Tests;

/// <summary>The loop on made-up candidates, whose true need is P/1000 dB, and is measured with noise.</summary>
public class SuccessiveHalvingTests
{
    private static readonly SearchSpace Space = new(BlerJob(48, "1/2"));

    [Fact]
    public void RungsTakeEqualSharesAndThreeTimesTheWorkAddsOne()
    {
        (SearchState shorter, SearchState longer) = (Run(3000, 1), Run(10_000, 1));
        Assert.Equal(shorter.Rungs.Count + 1, longer.Rungs.Count);
        Assert.Equal(10_000, longer.Work);
        Assert.All(longer.Rungs.SkipLast(2).Index(), rung =>
            Assert.InRange(rung.Item.Arrived * Math.Pow(3, rung.Index) / longer.Rungs[0].Arrived, 0.85, 1)
        );
    }

    [Fact]
    public void MoreWorkFindsBetterCandidatesThroughTheNoise()
    {
        double Mean(long work) => Enumerable.Range(1, 8).Average(seed => Run(work, seed).Leader.P);
        Assert.InRange(Mean(10_000), 0, Mean(300) - 100);
    }

    [Fact]
    public void NoTrialIsLargerThanTheWorkThatIsLeft()
    {
        var state = new SearchState();
        var halving = new SuccessiveHalving(Space, state);
        halving.Admit(2, [Made(5, 0), Made(3, 0), Made(4, 0)], arrivals: 3);
        Assert.Equal(0, halving.Plan(mostWork: 26).Rung);
        Trial promotion = halving.Plan(mostWork: 27);
        Assert.Equal((3, 3), (promotion.Rung, promotion.Candidate.P));
        Assert.Same(promotion.Candidate, state.Leader);
        Assert.Equal(0, halving.Plan(mostWork: 1000).Rung);
    }

    [Fact]
    public void EveryThirdPromotionGoesToAnotherKindThoughItRanksLast()
    {
        var state = new SearchState();
        var halving = new SuccessiveHalving(Space, state);
        halving.Admit(
            0,
            [.. Enumerable.Range(1, 20).Select(p => Made(p, 0)), Made(99, 0) with { S = new int[8] }],
            arrivals: 21
        );
        Assert.Equal([1, 2, 99, 3], Enumerable.Range(0, 4).Select(_ => halving.Plan(100).Candidate.P));
    }

    [Fact]
    public void AFamilyThatSacrificesOneRateLosesThoughItsMeanIsBetter()
    {
        static Candidate Family(params double[] needs) =>
            Made(0, 0) with
            {
                Needs = [.. needs.Select(db => new NeededSnr(db, 0.01, db, db))],
            };
        (Candidate even, Candidate lopsided) = (Family(3, 2, 1), Family(2.8, 1.8, 1.3));
        Assert.Equal([even, lopsided], Standings.Order(Space, [lopsided, even]));
    }

    private static Candidate Made(int p, double noise) =>
        new([new(ConstituentCode.Default, PuncturingPattern.None(1))], p, [], null)
        {
            Key = $"{p}",
            Needs = [new((p / 1000.0) + noise, 0, 0, 0)],
        };

    private static SearchState Run(long work, int seed)
    {
        var state = new SearchState();
        var halving = new SuccessiveHalving(Space, state);
        var random = new RandomStream((ulong)seed);
        while (state.Work < work)
        {
            long left = work - state.Work - state.Pending.Sum(trial => halving.Work(trial.Rung));
            if (state.Pending.Count < 4 && left > 0)
            {
                halving.Plan(left);
                continue;
            }

            Trial due = state.Pending[0];
            int p = due.Candidate is null
                ? 5000 + random.Next(1000)
                : due.Candidate.P + (due.Rung == 0 ? random.Next(200) - 90 : 0);
            halving.TakeIn(
                new(due, new(), Made(p, (random.NextDouble() - 0.5) / Math.Sqrt(halving.Work(due.Rung)) / 2), null)
            );
        }

        return state;
    }
}
