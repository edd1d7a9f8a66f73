namespace ArpSearch.Search;

/// <summary>What the last two thirds of a search have gained, which says whether more time is likely to help.</summary>
/// <param name="Lead">The winner's lead in the final race over the leader of that time, with half its 95 % interval; null if they are one, or distance is the aim.</param>
/// <param name="MoreTimeHelps">Whether the search was still gaining, or its race was too coarse to rule that out.</param>
internal sealed record LateGain((double Db, double Margin)? Lead, bool MoreTimeHelps)
{
    private const double NegligibleDb = 0.04;

    /// <summary>Null if the race did not compare the two.</summary>
    public static LateGain? Of(SearchSpace space, List<Placing> placings, string earlierKey)
    {
        Placing? earlier = placings.Find(placing => placing.Candidate.Key == earlierKey);
        if (earlier is null || !space.DesignsForBler)
            return new(null, earlier is null || placings[0].Candidate.Score.Beats(earlier.Candidate.Score));
        if (earlier == placings[0] && earlier.Tier is not null)
            return new(null, false);
        double margin = 2 * earlier.Deviation;
        return earlier.Tier is null ? null : new((earlier.Behind, margin), earlier.Behind + margin > NegligibleDb);
    }
}
