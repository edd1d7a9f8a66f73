namespace ArpSearch.Search;

/// <summary>
/// When a design counts as better than another. Both are given as their members, highest rate first, measured alike.
/// </summary>
internal static class DistanceComparison
{
    /// <summary>How much later a better design's waterfall may be, at <see cref="Bler"/>.</summary>
    public const double WaterfallSlackDb = 0.05;

    public const double Bler = 1e-3;

    private const double LargestLoss = 0.05;

    /// <summary>
    /// One rate is better with a higher distance, or the same with fewer codewords. A family is better with a higher
    /// geometric mean of its distances, if no rate loses more than 5 %.
    /// </summary>
    public static Standing ByDistance(IReadOnlyList<Design> challenger, IReadOnlyList<Design> holder)
    {
        static bool LosesMuch((Design Ours, Design Theirs) pair) =>
            pair.Ours.Distance!.Upper < (1 - LargestLoss) * pair.Theirs.Distance!.Upper;
        if (challenger.Zip(holder).Any(LosesMuch))
            return Standing.Worse;

        DistanceScore ours = ScoreOf(challenger);
        DistanceScore theirs = ScoreOf(holder);
        if (challenger.Count > 1)
            (ours, theirs) = (ours with { LogCount = 0 }, theirs with { LogCount = 0 });
        if (ours.Beats(theirs))
            return Standing.Better;
        return theirs.Beats(ours) ? Standing.Worse : Standing.Tie;
    }

    public static DistanceScore ScoreOf(IReadOnlyList<Design> members) =>
        DistanceScore.Of(members.Select(member => member.Distance!), []);

    /// <summary>The members whose waterfalls count: the highest, middle and lowest rates.</summary>
    public static int[] WaterfallRates(int members) => [.. ((int[])[0, members / 2, members - 1]).Distinct()];
}
