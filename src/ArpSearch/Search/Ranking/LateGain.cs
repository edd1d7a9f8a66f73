namespace ArpSearch.Search;

/// <summary>What the last two thirds of a search have gained, which says whether more time is likely to help.</summary>
/// <param name="Db">The winner's lead in the final race over the leader of that time; null if distance is the aim.</param>
/// <param name="IsClear">Whether the winner is better than that one, by more than the race's noise.</param>
internal sealed record LateGain(double? Db, bool IsClear)
{
    private const double LeastDb = 0.01;

    /// <summary>Null if the race did not compare the two.</summary>
    public static LateGain? Of(SearchSpace space, List<Placing> placings, string earlierKey)
    {
        Placing? earlier = placings.Find(placing => placing.Candidate.Key == earlierKey);
        if (earlier is null || !space.DesignsForBler)
            return new(null, earlier is null || placings[0].Candidate.Score.Beats(earlier.Candidate.Score));
        return earlier.Tier is null ? null : new(earlier.Behind, earlier.Behind > Math.Max(LeastDb, earlier.Deviation));
    }
}
