using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>Everything about a design but P and S.</summary>
/// <param name="MaskChoice">Numbers the distinct choices of masks.</param>
/// <param name="Masks">The masks of each rate, highest first.</param>
/// <param name="Q">The number of layers.</param>
/// <param name="Rule">The connections allowed.</param>
internal sealed record Recipe(int MaskChoice, MaskSet[] Masks, int Q, ConnectionRule Rule);

/// <summary>The first stages of the pipeline: masks, connections and Q.</summary>
internal static class Recipes
{
    // Masks whose short run is this close to the best go on, since they may well reach a higher distance.
    private const double MaskToleranceDb = 0.05;
    private const int MostMaskChoices = 4, ShortBlock = 256;

    public static Recipe[] For(SearchSpace space, double effort, Funnel funnel, CancellationToken cancellation)
    {
        SearchOptions options = space.Options;
        MaskSet[][] choices = space.Masks is { } pinned ? [pinned] : [.. ChooseMasks(space, effort, funnel, cancellation).Select(top => NestedMasks.Extend(top, space))];
        Connections[] kinds = options.Connections is Connections kind ? [kind]
            : options.Strategy == SearchStrategy.Exhaustive || options.Start is not null ? [Connections.Free]
            : space.Length < ShortBlock ? [Connections.Punctured, Connections.Protograph]
            : [Connections.Protograph];
        return
        [
            .. from q in space.Layers
               from choice in choices.Index()
               from rule in options.Residues is { } residues ? [ConnectionRule.Given(residues)] : kinds.Select(connections => ConnectionRule.Of(connections, choice.Item[0]))
               select new Recipe(choice.Index, choice.Item, q, rule),
        ];
    }

    /// <summary>The masks of the highest rate, best first.</summary>
    public static MaskRanking RankMasks(SearchSpace space, int top, double effort, CancellationToken cancellation)
    {
        var masks = new MaskSpace(space.Rates[0], space.MaskPeriod, space.Constituent, space.Constituent.Parities == 1) { SystematicCounts = space.SystematicCounts(space.MaskPeriod) };
        var settings = new SimulationSettings { Seed = space.Options.Seed, Threads = space.Options.Threads };
        MaskRanking ranking = new MaskSearch(masks, space.Length, effort, settings, cancellation) { Systematic = space.Options.Systematic }.Run(top);
        return ranking.Ranked.Count > 0 ? ranking : throw new InvalidInputException(
            $"All {ranking.Examined} masks of period {space.MaskPeriod} for rate {space.Rates[0]} are catastrophic. Choose another Q or systematic mask.");
    }

    private static IEnumerable<MaskSet> ChooseMasks(SearchSpace space, double effort, Funnel funnel, CancellationToken cancellation)
    {
        if (space.Rates[0] == new CodeRate(1, 1 + (2 * space.Constituent.Parities)) && space.Options.Systematic is null)
        {
            funnel.Count(Stage.Masks, 1, 1);
            return [new MaskSet(space.Constituent, PuncturingPattern.None(space.Constituent.Parities).Map(mask => mask.Resized(space.MaskPeriod)))];
        }

        MaskRanking ranking = RankMasks(space, 12, effort, cancellation);
        double limit = (ranking.Ranked[0].Bler?.BlerInterval.High ?? 1) * Math.Exp(ranking.Slope * MaskToleranceDb);
        RankedMasks[] close = [.. ranking.Ranked.Where((entry, rank) => rank == 0 || entry.Bler?.Bler <= limit)];
        MaskSet[] chosen = [.. close.Take(space.Options.Strategy == SearchStrategy.Exhaustive ? 1 : MostMaskChoices).Select(entry => entry.Masks)];
        funnel.Count(Stage.Masks, ranking.Examined, chosen.Length);
        return chosen;
    }
}
