using System.Diagnostics;

namespace ArpSearch.Search;

/// <summary>What follows the loop: the finalists' distances, their race, and the winner's figures on fresh noise.</summary>
internal sealed class Ending(SearchSpace space, SearchState state, ISearchObserver? observer)
{
    private const int LeastFinalists = 6;

    private readonly SearchBudget budget = new(space);
    private readonly int threads = Limits.Threads(space.Options.Threads);
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>The time that is left, over that which the budget set aside.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Real over nominal seconds.</summary>
    public double Slowness { get; init; } = 1;

    /// <summary>Adds the ranked designs to the counts of the search, or else why there are none.</summary>
    public SearchResult Run(SearchResult result, CancellationToken cancellation)
    {
        Candidate? earlier = state.Leads.LastOrDefault(lead => 3 * lead.Work <= state.Work)?.Candidate;
        IEnumerable<Candidate> best = state
            .Ranked.DistinctBy(candidate => candidate.Key)
            .Take(Math.Max(space.Options.Top, LeastFinalists));
        Candidate[] finalists =
        [
            .. best.Concat(state.Entrants)
                .Concat(earlier is null ? [] : [earlier])
                .DistinctBy(candidate => candidate.Key),
        ];
        if (state.Pieces is null)
        {
            finalists = new FinalistCheck(space, Scale * budget.Finalists).Run(finalists, cancellation);
            Array.ForEach(finalists, finalist => observer?.Remeasured(finalist.Members(space)));
        }

        Candidate[] admitted = [.. finalists.Where(finalist => finalist.Score.Shortfall == 0)];
        if (admitted.Length == 0)
        {
            return cancellation.IsCancellationRequested
                ? result
                : Failure(result, finalists.MinBy(finalist => finalist.Score.Order()));
        }

        observer?.Progress(SearchPhase.Race, state);
        var race = new FinalRace(space, Scale * budget.Race / Slowness);
        List<Placing> placings;
        using (CancellationTokenSource deadline = Allowing(2 * Scale * budget.Race, cancellation))
            placings = race.Run(admitted, deadline.Token);
        Design[] Members(Placing placing) =>
            [.. placing.Candidate.Members(space).Select(member => member with { Tier = placing.Tier })];
        List<Design[]> ranked = [.. WithoutSharedMembers(placings.Select(Members)).Take(space.Options.Top)];
        result.StageCounts.Count(
            Stage.FullDistance,
            space.DesignsForBler ? finalists.Length : 0,
            space.DesignsForBler ? admitted.Length : 0
        );
        result.StageCounts.Count(Stage.Ranking, space.DesignsForBler ? 0 : admitted.Length, ranked.Count);
        result = result with
        {
            Extrapolated = space.DesignsForBler ? race.Extrapolated : [],
            LateGain = earlier is null ? null : LateGain.Of(space, placings, earlier.Key),
        };

        observer?.Progress(SearchPhase.Measurement, state);
        double left = space.Time is null
            ? budget.Measurement
            : (Scale * budget.Ending) - (clock.Elapsed.TotalSeconds * threads);
        double effort = Math.Clamp(left, budget.Measurement / 2, 2 * budget.Measurement);
        using CancellationTokenSource end = Allowing(effort + (0.04 * budget.Total), cancellation);
        return Measured(
            result,
            ranked,
            new FreshMeasurement(space, placings[0].Candidate.Needs, effort, cancellation),
            end.Token
        );
    }

    /// <summary>Leaves out a family that has a member in common with an earlier one, since a design has one rank and one family.</summary>
    public static IEnumerable<Design[]> WithoutSharedMembers(IEnumerable<Design[]> designs)
    {
        HashSet<string> taken = [];
        foreach (Design[] members in designs.Where(members => !members.Any(member => taken.Contains(member.Code.Id))))
        {
            taken.UnionWith(members.Select(member => member.Code.Id));
            yield return members;
        }
    }

    private static Design[] Numbered(List<Design[]> ranked)
    {
        List<int?> tiers = [.. ranked.Select(members => members[0].Tier)];
        List<int?> distinct = [.. tiers.Distinct()];
        return
        [
            .. from entry in ranked.Index()
            from member in entry.Item
            select member with
            {
                Rank = entry.Index + 1,
                Tier = member.Tier is null ? null : distinct.IndexOf(member.Tier) + 1,
                IsTied = member.Tier is not null && tiers.Count(tier => tier == member.Tier) > 1,
            },
        ];
    }

    /// <summary>A design that leads the race, and then shows a word under the least distance, makes way for the next.</summary>
    private SearchResult Measured(
        SearchResult result,
        List<Design[]> ranked,
        FreshMeasurement fresh,
        CancellationToken deadline
    )
    {
        Design? nearest = null;
        for (ranked = fresh.WithCounts(ranked, deadline); ranked.Count > 0; ranked.RemoveAt(0))
        {
            Design[] winner = fresh.WithDistances(ranked[0]);
            if (Miss(winner) is not Design miss)
                return result with { Designs = Numbered([fresh.WithCurves(winner, deadline), .. ranked[1..]]) };
            observer?.Remeasured([miss with { Tier = null, Family = null }]);
            nearest ??= miss;
        }

        return result with
        {
            FailedStage = Names.Of(Stage.FullDistance),
            NearestMiss = nearest,
        };
    }

    private Design? Miss(Design[] members) =>
        members.Where((member, rate) => member.Distance!.Upper < space.MinDistance[rate]).FirstOrDefault();

    private SearchResult Failure(SearchResult result, Candidate? nearest)
    {
        if (nearest is not null)
        {
            return result with
            {
                FailedStage = Names.Of(Stage.FullDistance),
                NearestMiss = Miss(nearest.Members(space)),
            };
        }

        // An exhaustive search never builds what breaks a constraint, so an ordinary trial finds the nearest miss.
        Violation? violation = state.NearestMiss
            ?? new TrialRunner(space, state.Shortlist).Run(new Trial(0, 0, null, 0), default).Violation;
        return violation is null
            ? result with
            {
                FailedStage = Names.Of(space.DesignsForBler ? Stage.Ranking : Stage.QuickDistance),
            }
            : result with
            {
                FailedStage = Names.Of(violation.Stage),
                NearestMiss = new Design(violation.Candidate.Codes(space)[0]),
            };
    }

    /// <summary>Under a time budget, a token that is also cancelled after so many core-seconds and a moment.</summary>
    private CancellationTokenSource Allowing(double coreSeconds, CancellationToken cancellation) =>
        Deadline.After(space.Time is null ? null : TimeSpan.FromSeconds(0.25 + (coreSeconds / threads)), cancellation);
}
