using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>The masks on which a search for distance works: those with the earliest waterfalls.</summary>
internal static class MaskShortlist
{
    // Masks whose short run is this close to the best go on, since they may well reach a higher distance.
    private const double ToleranceDb = 0.04;
    private const int MostChoices = 7;

    /// <summary>Each choice has the masks of every rate.</summary>
    public static MaskSet[][] For(SearchSpace space, double effort, StageCounts stages, CancellationToken cancellation)
    {
        if (space.Masks is { } pinned)
            return [pinned];
        MaskSet[][] choices =
        [
            .. OfHighestRate(space, effort, stages, cancellation)
                .Select(top => NestedMasks.Extend(top, space))
                .Where(family => ExactLength.Fits(family, space)),
        ];
        return choices.Length > 0
            ? choices
            : throw new InvalidInputException("No masks leave room for the tail in this length. Give a rate instead.");
    }

    /// <summary>The masks of the highest rate, best first.</summary>
    public static MaskRanking Rank(
        SearchSpace space,
        int period,
        int top,
        double effort,
        CancellationToken cancellation
    )
    {
        var masks = new MaskSpace(space.Rates[0], period, space.Constituent, space.Constituent.Parities == 1)
        {
            SystematicCounts = space.SystematicCounts(period),
        };
        SimulationSettings settings = space.Settings with { Seed = space.Options.Seed };
        var search = new MaskSearch(masks, space.Length, effort, settings, cancellation)
        {
            Systematic = space.Options.Systematic,
        };
        MaskRanking ranking = search.Run(top);
        return ranking.Ranked.Count > 0
            ? ranking
            : throw new InvalidInputException(
                $"All {ranking.Examined} masks of period {period} for rate {space.Rates[0]} are catastrophic. "
                    + "Choose another Q or systematic mask."
            );
    }

    private static MaskSet[] OfHighestRate(
        SearchSpace space,
        double effort,
        StageCounts stages,
        CancellationToken cancellation
    )
    {
        if (space.Rates[0] == new CodeRate(1, 1 + (2 * space.Constituent.Parities)) && space.Options.Systematic is null)
        {
            stages.Count(Stage.Masks, 1, 1);
            PuncturingPattern unpunctured = PuncturingPattern.None(space.Constituent.Parities);
            return [new MaskSet(space.Constituent, unpunctured).Resized(space.MaskPeriod)];
        }

        MaskRanking ranking = Rank(space, space.MaskPeriod, 12, effort, cancellation);
        double limit = (ranking.Ranked[0].Bler?.BlerInterval.High ?? 1) * Math.Exp(ranking.Slope * ToleranceDb);
        RankedMasks[] close = [.. ranking.Ranked.Where((entry, rank) => rank == 0 || entry.Bler?.Bler <= limit)];
        int most = space.Options.Strategy == SearchStrategy.Exhaustive ? 1 : MostChoices;
        MaskSet[] chosen = [.. close.Take(most).Select(entry => entry.Masks)];
        stages.Count(Stage.Masks, ranking.Examined, chosen.Length);
        return chosen;
    }
}
