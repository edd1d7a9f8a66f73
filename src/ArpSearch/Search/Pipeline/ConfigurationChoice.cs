using ArpSearch.Codes;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>Everything about a design but P and S.</summary>
/// <param name="Group">Numbers the choices of masks and connections, which decide the waterfall.</param>
/// <param name="Masks">The masks of each rate, highest first.</param>
/// <param name="Q">The number of layers.</param>
/// <param name="Rule">The connections allowed.</param>
internal sealed record Configuration(int Group, MaskSet[] Masks, int Q, ConnectionRule Rule);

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
        Connections[] kinds =
            options.Connections is Connections kind ? [kind]
            : options.Strategy == SearchStrategy.Exhaustive || options.Start is not null ? [Connections.Free]
            : [Connections.Protograph, Connections.Punctured];
        IEnumerable<(MaskSet[] Masks, ConnectionRule Rule)> groups =
            from connections in options.Residues is null ? kinds : kinds[..1]
            from masks in choices
            select (
                masks,
                options.Residues is { } residues
                    ? ConnectionRule.Given(residues)
                    : ConnectionRule.Of(connections, masks[0])
            );
        return
        [
            .. from q in space.Layers
            from entry in groups.Index()
            select new Configuration(entry.Index, entry.Item.Masks, q, entry.Item.Rule),
        ];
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
        MaskRanking ranking = new MaskSearch(masks, space.Length, effort, settings, cancellation)
        {
            Systematic = space.Options.Systematic,
        }.Run(top);
        return ranking.Ranked.Count > 0
            ? ranking
            : throw new InvalidInputException(
                $"All {ranking.Examined} masks of period {period} for rate {space.Rates[0]} are catastrophic. Choose another Q or systematic mask."
            );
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
            return
            [
                new MaskSet(
                    space.Constituent,
                    PuncturingPattern.None(space.Constituent.Parities).Map(mask => mask.Resized(space.MaskPeriod))
                ),
            ];
        }

        MaskRanking ranking = RankMasks(space, space.MaskPeriod, 12, effort, cancellation);
        double limit = (ranking.Ranked[0].Bler?.BlerInterval.High ?? 1) * Math.Exp(ranking.Slope * MaskToleranceDb);
        RankedMasks[] close = [.. ranking.Ranked.Where((entry, rank) => rank == 0 || entry.Bler?.Bler <= limit)];
        MaskSet[] chosen =
        [
            .. close
                .Take(space.Options.Strategy == SearchStrategy.Exhaustive ? 1 : MostMaskChoices)
                .Select(entry => entry.Masks),
        ];
        stages.Count(Stage.Masks, ranking.Examined, chosen.Length);
        return chosen;
    }
}
