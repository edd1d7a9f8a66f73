using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>
/// Improves an interleaver by redrawing a layer that carries one of its light words or traps. Only those through that
/// layer can change, so only they are sought. A worse draft is accepted now and then (Metropolis), to leave local minima.
/// </summary>
internal sealed class LayerRepair(
    SearchSpace space,
    Candidate start,
    FloorModel model,
    StageCounts stages,
    RandomStream random
)
{
    private const int ShiftsTried = 12;

    // For distance, this many words at the weight limit stand for those beyond it.
    private const double UnseenWords = 20;

    private readonly Tuning tuning = space.Tuning;
    private readonly ArpDraft draft = ArpDraft.Of(start.Interleaver(space));

    // What the short cycles and the listed traps add to the energy, by natural class.
    private double[] cycles = [],
        traps = [];
    private bool isForDistance;

    // Nominal core-seconds, apart from the screen's.
    private double spent;

    /// <summary>Lowers the short cycles alone, for so many nominal core-seconds. Returns the best draft met.</summary>
    public Candidate LowerCycles(double seconds, CancellationToken cancellation)
    {
        cycles = model.OfCycles(draft);
        (int[] Shifts, double Sum) best = (start.S, cycles.Sum());
        while (spent < seconds && !cancellation.IsCancellationRequested)
        {
            if (Step(null, null) && cycles.Sum() < best.Sum)
                best = (draft.Shifts, cycles.Sum());
        }

        return start with
        {
            S = best.Shifts,
        };
    }

    /// <summary>
    /// Finds the light words if they are not known, and lowers them and the traps. Returns the best draft met.
    /// </summary>
    /// <param name="seconds">Nominal core-seconds.</param>
    /// <param name="forDistance">Whether the aim is a high distance, and not a low floor.</param>
    /// <param name="cancellation">Ends it early.</param>
    public Candidate LowerWords(double seconds, bool forDistance, CancellationToken cancellation)
    {
        isForDistance = forDistance;
        cycles = model.OfCycles(draft);
        traps = ListTraps();
        TurboCode[] codes = start.Codes(space);
        var words = new LightWords(codes, draft, space.MinDistance) { Model = isForDistance ? null : model };
        using var screen = new ImpulseScreen(codes, draft, space.Impulses, cancellation);
        int[] limits = [.. space.MinDistance.Select(least => least - 1)];
        bool isKnown = start.WeightLimits.Length > 0;
        if (isKnown)
            words.Restore(start.WeightLimits, start.Words);

        (Candidate Draft, (double, double, double) Order)? best = null;
        do
        {
            // With no word left at some rate, heavier words come into view.
            if (!isKnown || words.FirstLines() is null)
                words.Discover(limits, () => screen.Examine([.. Enumerable.Range(0, draft.Q)], words));
            isKnown = true;
            var score = DistanceScore.Of(words.FirstLines()!, space.MinDistance);
            (double, double, double) order = isForDistance
                ? score.Order()
                : (LogEnergy(words.Energy + traps.Sum(), cycles.Sum()), 0, 0);
            if (best is null || order.CompareTo(best.Value.Order) < 0)
            {
                int[][] messages = [.. words.Words.Select(word => word.Ones)];
                best = (
                    start with
                    {
                        S = draft.Shifts,
                        WeightLimits = words.WeightLimits,
                        Words = messages,
                        Score = score,
                        Distances = [],
                    },
                    order
                );
            }
        } while (Move());
        return best.Value.Draft;

        bool Move()
        {
            while (spent + (screen.Work * space.Costs.Iteration) < seconds && !cancellation.IsCancellationRequested)
            {
                if (Step(words, screen))
                    return true;
            }

            return false;
        }
    }

    /// <summary>Moves a random layer, or exchanges two, whatever that costs. Null if they have nowhere to go.</summary>
    public Candidate? Shake()
    {
        cycles = model.OfCycles(draft);
        int[] layers = LayersToMove(random.Next(draft.Q), exchangeShare: 0.5);
        int[] anchors = Lift(layers);
        return Placements(layers, anchors).Any() ? start with { S = draft.Shifts } : null;
    }

    private static int Pick(IEnumerable<double> weights, double point) =>
        weights.TakeWhile(weight => (point -= weight) > 0).Count();

    private double Unlisted(double cycleSum) => isForDistance ? UnseenWords : cycleSum;

    private double LogEnergy(double listed, double cycleSum) =>
        Math.Log(listed + Unlisted(cycleSum)) + (isForDistance ? 0 : start.Emphasis * Math.Log(cycleSum));

    /// <summary>Moves one layer within its class, or lets two exchange their classes. False if none moved.</summary>
    private bool Step(LightWords? words, ImpulseScreen? screen)
    {
        List<LightWord> before = words?.Words ?? [];
        double energy = LogEnergy((words?.Energy ?? 0) + traps.Sum(), cycles.Sum());
        int[] layers = LayersToMove(PickLayer(before, words?.Energy ?? 0), tuning.ExchangeShare);
        int[] anchors = Lift(layers);
        ulong classes = anchors.Aggregate(0UL, (bits, anchor) => bits | (1UL << (anchor % draft.Q)));
        LightWord[] kept = [.. before.Where(word => (word.Classes & classes) == 0)];
        foreach (int _ in Placements(layers, anchors).Take(words is null ? 1 : ShiftsTried))
        {
            // The Metropolis test is drawn first, as a ceiling, so that the screen can stop once it is passed.
            double[] moved = isForDistance ? cycles : model.OfCycles(draft);
            spent += isForDistance ? 0 : space.Costs.CycleSum(draft.Q);
            double allowed = energy - (tuning.Temperature * Math.Log(1 - random.NextDouble()));
            double ceiling = Unlisted(moved.Sum()) * (Math.Exp(allowed - LogEnergy(0, moved.Sum())) - 1);
            if (words is null ? ceiling >= 0 : Passes(layers, kept, ceiling, words, screen!))
            {
                cycles = moved;
                return true;
            }
        }

        Array.ForEach(layers, draft.Lift);
        foreach ((int layer, int anchor) in layers.Zip(anchors))
            draft.Place(layer, anchor);
        words?.Reset(before);
        return false;
    }

    /// <summary>Whether the words and traps of the changed draft stay under a ceiling. If so, they replace the old ones.</summary>
    private bool Passes(int[] layers, LightWord[] kept, double ceiling, LightWords words, ImpulseScreen screen)
    {
        words.Reset(kept);
        words.Ceiling = ceiling;
        if (words.Energy > words.Ceiling || !stages.Test(Stage.QuickDistance, screen.Examine(layers, words)))
            return false;
        double[] listed = ListTraps();
        bool passes = words.Energy + listed.Sum() <= ceiling;
        traps = passes ? listed : traps;
        return passes;
    }

    /// <summary>Those of the highest rate, which has the most.</summary>
    private double[] ListTraps()
    {
        bool lists = model.Detail == FloorDetail.Traps && !isForDistance;
        spent += lists ? space.Costs.TrapListing : 0;
        return lists ? model.OfTraps(draft, rate: 0) : new double[draft.Q];
    }

    /// <summary>A layer of a word, a trap or a short cycle, each as likely as its share of the energy.</summary>
    private int PickLayer(List<LightWord> words, double ofWords)
    {
        double[] byClass =
        [
            .. cycles.Select((sum, residue) => isForDistance ? 0 : sum + traps.ElementAtOrDefault(residue)),
        ];
        double point = random.NextDouble() * (ofWords + byClass.Sum());
        int word = Pick(words.SkipLast(1).Select(each => each.Penalty), point);
        int step =
            point < ofWords
                ? random.Pick(words[word].Ones) / space.Constituent.Inputs
                : Pick(byClass.SkipLast(1), point - ofWords);
        return draft.Inverse[step] % draft.Q;
    }

    /// <summary>The layer alone, or with a partner whose class it may read.</summary>
    private int[] LayersToMove(int layer, double exchangeShare)
    {
        bool IsPartner(int other) => other != layer && start.Rule.Allows(layer, draft.Forward[other]);
        int[] partners = [.. Enumerable.Range(0, draft.Q).Where(IsPartner)];
        bool exchange = partners.Length > 0 && start.Rule.Form is null && random.NextDouble() < exchangeShare;
        return exchange ? [layer, random.Pick(partners)] : [layer];
    }

    private int[] Lift(int[] layers)
    {
        int[] anchors = [.. layers.Select(layer => draft.Forward[layer])];
        Array.ForEach(layers, draft.Lift);
        return anchors;
    }

    /// <summary>Places the lifted layers anew for each element, in each other's class if they are two.</summary>
    private IEnumerable<int> Placements(int[] layers, int[] old)
    {
        foreach (int anchor in Proposals(layers[0], old[^1]).Where(anchor => anchor != old[0]).Take(2 * ShiftsTried))
        {
            bool isPlaced =
                TryPlace(layers[0], anchor)
                && (
                    layers.Length == 1
                    || Proposals(layers[1], old[0]).Take(ShiftsTried).Any(other => TryPlace(layers[1], other))
                );
            if (isPlaced && IsParallel())
                yield return anchor;
            Array.ForEach(layers, draft.Lift);
        }
    }

    /// <summary>The anchors that keep the span. Gumbel noise draws them as often as their short cycles make them acceptable.</summary>
    private int[] Proposals(int layer, int inClassOf)
    {
        int[] anchors = start.Rule.Anchors(draft, layer, inClassOf % draft.Q, start.Kept.Span);
        stages.Count(Stage.Bijection, draft.K, draft.K / draft.Q);
        stages.Count(Stage.Span, draft.K / draft.Q, anchors.Length);
        spent += space.Costs.Proposal;
        double[] costs = model.Costs(draft, layer, inClassOf % draft.Q);
        double scale = (1 + (isForDistance ? 0 : start.Emphasis)) / tuning.ProposalTemperature / cycles.Sum();
        return anchors
            .OrderBy(anchor => (scale * costs[anchor / draft.Q]) + Math.Log(-Math.Log(1 - random.NextDouble())))
            .ToArray();
    }

    private bool TryPlace(int layer, int anchor)
    {
        draft.Place(layer, anchor);
        if (stages.Test(Stage.Girth, draft.KeepsGirth(layer, start.Kept.Girth)))
            return true;
        draft.Lift(layer);
        return false;
    }

    private bool IsParallel() =>
        space.Options.Objective.Parallelism.Count == 0
        || stages.Test(Stage.Parallelism, space.IsParallel(draft.ToInterleaver()));
}
