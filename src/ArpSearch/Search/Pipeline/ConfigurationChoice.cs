using ArpSearch.Codes;
using ArpSearch.Interleavers;
using ArpSearch.Simulation;

namespace ArpSearch.Search;

/// <summary>The first stages of the pipeline: masks, connections and Q.</summary>
internal static class ConfigurationChoice
{
    // Masks whose short run is this close to the best go on, since they may well reach a higher distance.
    private const double MaskToleranceDb = 0.04;
    private const int MostMaskChoices = 7;
    private const int EvolvedMasks = 3;

    public static Configuration[] For(
        SearchSpace space,
        double effort,
        StageCounts stages,
        CancellationToken cancellation
    )
    {
        SearchOptions options = space.Options;
        if (space.DuoBinary is { } duoBinary)
            return OfCouples(space, duoBinary);
        MaskSet[][] choices = space.Masks is { } pinned
            ? [pinned]
            :
            [
                .. ChooseMasks(space, effort, stages, cancellation)
                    .Select(top => NestedMasks.Extend(top, space))
                    .Where(family => ExactLength.Fits(family, space)),
            ];
        if (choices.Length == 0)
            throw new InvalidInputException("No masks leave room for the tail in this length. Give a rate instead.");
        Connections[] kinds = ConnectionKinds(options);
        IEnumerable<(MaskSet[] Masks, ConnectionRule Rule)> groups = options.Residues is { } residues
            ? choices.Select(masks => (masks, ConnectionRule.Given(residues)))
            : kinds.SelectMany(kind => choices.Select(masks => (masks, ConnectionRule.Of(kind, masks[0]))));
        return [.. space.Layers.SelectMany(WithLayers)];

        IEnumerable<Configuration> WithLayers(int q) =>
            groups.Select((group, index) => new Configuration(index, group.Masks, q, group.Rule));
    }

    /// <summary>
    /// Adds the masks of the best evolved designs, for the repair to find high distances on: with the connections that
    /// each has, and with freer ones, since those may cap the distance.
    /// </summary>
    public static Configuration[] Extend(
        Configuration[] known,
        SearchSpace space,
        IEnumerable<Individual> evolved,
        double effort,
        CancellationToken cancellation
    )
    {
        List<Configuration> configurations = [.. known];
        Individual[] distinct = [.. evolved.DistinctBy(other => other.Configuration.MaskKey())];

        // The floor of another share of data sent is the hardest to foresee, so the best of those goes on too.
        IEnumerable<Individual> otherShare = distinct.DistinctBy(other => other.Configuration.DataShare()).Take(2);
        IEnumerable<Individual> chosen = distinct.Take(EvolvedMasks - 1).Union(otherShare).Union(distinct);
        foreach (Individual individual in chosen.Take(EvolvedMasks))
        {
            var interleaver = new ArpInterleaver(space.Length, individual.Walker.P, individual.Walker.S);
            var order = new AdditionOrder(space, interleaver, effort / EvolvedMasks);
            Configuration own = individual.Configuration with
            {
                Masks = order.Choose(individual.Configuration.Masks, cancellation),
            };
            if (configurations.Exists(other => other.MaskKey() == own.MaskKey()))
                continue;
            int period = MaskSet.ShortestPeriod(own.Masks);
            int[] residues = [.. Enumerable.Range(0, interleaver.Q).Select(layer => interleaver[layer] % period)];
            var kept = new ConnectionRule(residues, [.. Enumerable.Range(0, period)]);
            ConnectionRule rule = PinnedRule(space, own.Masks[0]) ?? kept;
            configurations.Add(own with { Group = configurations.Count, Rule = rule });
            int q = space.DuoBinary is null ? space.LayersFor(period).FirstOrDefault(own.Q) : own.Q;
            configurations.Add(own with { Group = configurations.Count, Q = q });
        }

        return [.. configurations];
    }

    /// <summary>The connections that the options dictate, if they do.</summary>
    public static ConnectionRule? PinnedRule(SearchSpace space, MaskSet masks)
    {
        SearchOptions options = space.Options;
        if (options.Residues is { } residues)
            return ConnectionRule.Given(residues);
        if (space.DuoBinary is not null)
            return ConnectionRule.Of(Connections.Free, masks) with { Form = space.DuoBinary.Form };
        return ConnectionKinds(options) is [Connections only] ? ConnectionRule.Of(only, masks) : null;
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

    private static Configuration[] OfCouples(SearchSpace space, DuoBinarySpace duoBinary) =>
        [
            .. from q in space.Layers
            from swap in duoBinary.Swaps(q).Index()
            let masks = space.Masks!.Select(set => set with { Swap = swap.Item }).ToArray()
            select new Configuration(swap.Index, masks, q, PinnedRule(space, masks[0])!),
        ];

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
            return [new MaskSet(space.Constituent, unpunctured).Resized(space.MaskPeriod)];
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
