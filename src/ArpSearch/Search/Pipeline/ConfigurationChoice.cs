using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>The first stages of the pipeline: masks, connections and Q.</summary>
internal static class ConfigurationChoice
{
    // Masks whose short run is this close to the best go on, since they may well reach a higher distance.
    private const double MaskToleranceDb = 0.04;
    private const int MostMaskChoices = 7;

    public static Configuration[] For(
        SearchSpace space,
        double effort,
        StageCounts stages,
        CancellationToken cancellation
    )
    {
        SearchOptions options = space.Options;
        MaskSet[][] choices = space.Masks is { } pinned
            ? [pinned]
            : [.. ChooseMasks(space, effort, stages, cancellation).Select(top => NestedMasks.Extend(top, space))];
        Connections[] kinds = ConnectionKinds(options);
        IEnumerable<(MaskSet[] Masks, ConnectionRule Rule)> groups = options.Residues is { } residues
            ? choices.Select(masks => (masks, ConnectionRule.Given(residues)))
            : kinds.SelectMany(kind => choices.Select(masks => (masks, ConnectionRule.Of(kind, masks[0]))));
        return [.. space.Layers.SelectMany(WithLayers)];

        IEnumerable<Configuration> WithLayers(int q) =>
            groups.Select((group, index) => new Configuration(index, group.Masks, q, group.Rule));
    }

    /// <summary>The masks of the highest rate, best first.</summary>
    public static MaskRanking RankMasks(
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
        var settings = new SimulationSettings { Seed = space.Options.Seed, Threads = space.Options.Threads };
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

    private static Connections[] ConnectionKinds(SearchOptions options)
    {
        if (options.Connections is Connections kind)
            return [kind];
        if (options.Strategy == SearchStrategy.Exhaustive || options.Start is not null)
            return [Connections.Free];
        return [Connections.Protograph, Connections.Punctured];
    }

    private static MaskSet[] ChooseMasks(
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
            return [new MaskSet(space.Constituent, unpunctured.Map(mask => mask.Resized(space.MaskPeriod)))];
        }

        MaskRanking ranking = RankMasks(space, space.MaskPeriod, 12, effort, cancellation);
        double limit = (ranking.Ranked[0].Bler?.BlerInterval.High ?? 1) * Math.Exp(ranking.Slope * MaskToleranceDb);
        RankedMasks[] close = [.. ranking.Ranked.Where((entry, rank) => rank == 0 || entry.Bler?.Bler <= limit)];
        int most = space.Options.Strategy == SearchStrategy.Exhaustive ? 1 : MostMaskChoices;
        MaskSet[] chosen = [.. close.Take(most).Select(entry => entry.Masks)];
        stages.Count(Stage.Masks, ranking.Examined, chosen.Length);
        return chosen;
    }
}
