using ArpSearch.Codes;

namespace ArpSearch.Search;

/// <summary>
/// Improves a complete draft by redrawing a layer that carries one of its light words. Only the words through that
/// layer can change, so only they are sought. A worse draft is accepted now and then (Metropolis), to leave local
/// minima.
/// </summary>
internal sealed class LayerRepair(
    SearchSpace space,
    Configuration configuration,
    Walker walker,
    StageCounts stages,
    RandomStream random
)
{
    private const int ShiftsTried = 16;
    private const double ExchangeShare = 0.25;

    // What weighing a step's shifts costs, in decoder iterations.
    private const int StepWork = 4;

    // Stands for the words beyond the weight limit, so that an energy near 0 cannot outweigh any coupling.
    private const double UnseenEnergy = 2;

    private readonly ArpDraft draft = ArpDraft.Of(new(space.Length, walker.P, walker.S));

    // Shapes of words that came back when their layer moved. S cancels in such a word, so only other connections remove
    // it.
    private readonly HashSet<ulong> recurring = [];

    private double? firstSum;

    /// <summary>If set, the words' energy is multiplied by this power of the coupling sum.</summary>
    public (Coupling Coupling, double Power)? Convergence { get; init; }

    private double LogCoupling => Convergence is var (coupling, power) ? power * Math.Log(coupling.Sum(draft)) : 0;

    /// <summary>
    /// Lowers the predicted error rate for the given number of decoder iterations after its first look at the draft.
    /// Returns the best draft met, which is another than the first unless there was no work or no move.
    /// </summary>
    public Walker Lower(FailurePredictor predictor, long work, CancellationToken cancellation)
    {
        TurboCode[] codes = space.Codes(configuration.Masks, draft.ToInterleaver());
        var words = new LightWords(codes, draft, space.MinDistance) { Predictor = predictor };
        using var screen = new ImpulseScreen(codes, draft, cancellation);
        int[] floors = [.. space.MinDistance.Select(least => least - 1)];
        void Discover() => words.Discover(floors, () => screen.Examine([.. Enumerable.Range(0, draft.Q)], words));

        if (walker.WeightLimits.Length > 0)
            words.Restore(walker.WeightLimits, walker.Words);
        else
            Discover();
        work += screen.Work;
        Walker best = Current();
        double least = walker.WeightLimits.Length > 0 ? double.MaxValue : Predicted();
        for (long steps = 0; screen.Work + steps < work && !cancellation.IsCancellationRequested; steps += StepWork)
        {
            if (!Step(words, screen))
                continue;

            // With no word left at some rate, heavier words come into view.
            if (words.FirstLines() is null)
                Discover();
            if (Predicted() < least)
                (best, least) = (Current(), Predicted());
        }

        return best;

        double Predicted() => predictor.LogUnionSum(words.Energy + UnseenEnergy, words.WeightLimits) + LogCoupling;

        Walker Current() =>
            walker with
            {
                S = draft.Shifts,
                WeightLimits = words.WeightLimits,
                Words = Messages(words),
            };
    }

    /// <summary>
    /// Moves a random layer, or exchanges two, with no regard to words. Null if they have nowhere to go.
    /// </summary>
    public Walker? Shake()
    {
        int[] layers = LayersToMove(random.Next(draft.Q), mustExchange: random.Next(2) == 0);
        int[] anchors = [.. layers.Select(moved => draft.Forward[moved])];
        Array.ForEach(layers, draft.Lift);
        bool placed =
            TryPlaceInClass(layers[0], anchors[^1]) && (layers.Length == 1 || TryPlaceInClass(layers[1], anchors[0]));
        bool moved = placed && draft.Forward[layers[0]] != anchors[0] && IsParallel();
        return moved ? new Walker(walker.P, draft.Shifts, walker.SpanAndGirth) : null;
    }

    /// <summary>
    /// Works for the given number of decoder iterations after its first look at the draft. Returns the walker, and the
    /// best draft met with its score as screened.
    /// </summary>
    public (Walker Walker, int[] BestShifts, int[][] BestWords, DistanceScore BestScore) Run(
        int[] weightLimits,
        long work,
        CancellationToken cancellation
    )
    {
        TurboCode[] codes = space.Codes(configuration.Masks, draft.ToInterleaver());
        var words = new LightWords(codes, draft, space.MinDistance);
        using var screen = new ImpulseScreen(codes, draft, cancellation);
        bool known =
            walker.WeightLimits.Length > 0
            && walker.WeightLimits.Zip(weightLimits).All(pair => pair.First >= pair.Second);
        if (known)
            words.Restore(walker.WeightLimits, walker.Words);
        (int[] Shifts, int[][] Words, DistanceScore Score) best = (walker.S, [], DistanceScore.Worst);
        for (long steps = 0; !cancellation.IsCancellationRequested; steps++)
        {
            // With no word left at some rate the target is met, and the words beyond it are not known yet.
            if (!known || words.FirstLines() is null)
            {
                words.Discover(weightLimits, () => screen.Examine([.. Enumerable.Range(0, draft.Q)], words));
                work += known ? 0 : screen.Work;
                known = true;
            }

            DistanceScore score = DistanceScore.Of(words.FirstLines()!, space.MinDistance);
            if (score.Beats(best.Score))
                best = (draft.Shifts, Messages(words), score);
            if (screen.Work + steps >= work)
                break;
            Step(words, screen);
        }

        Walker repaired = walker with
        {
            S = draft.Shifts,
            Age = walker.Age + 1,
            WeightLimits = words.WeightLimits,
            Words = Messages(words),
        };
        return (repaired, best.Shifts, best.Words, best.Score);
    }

    /// <summary>A word's weight with the classes of its ones.</summary>
    private ulong Shape(LightWord word) =>
        word.Ones.Aggregate((ulong)word.Weights[0], (sum, position) =>
            sum + RandomStream.At(0, position % (draft.Q * space.Constituent.Inputs))
        );

    private static int[][] Messages(LightWords words) => [.. words.Words.Select(word => word.Ones)];

    /// <summary>
    /// Moves one layer within its class, or lets two layers exchange their classes. False if none moved.
    /// </summary>
    private bool Step(LightWords words, ImpulseScreen screen)
    {
        List<LightWord> before = words.Words;
        double energy = words.Energy;
        double logCoupling = LogCoupling;
        LightWord word = PickByPenalty(before, energy);
        int layer = draft.Inverse[random.Pick(word.Ones) / space.Constituent.Inputs] % draft.Q;
        bool isRecurring = configuration.Rule.Form is null && recurring.Contains(Shape(word));
        int[] layers = LayersToMove(layer, isRecurring);
        int[] anchors = [.. layers.Select(moved => draft.Forward[moved])];
        ulong classes = anchors.Aggregate(0UL, (bits, anchor) => bits | (1UL << (anchor % draft.Q)));
        LightWord[] kept = [.. before.Where(other => (other.Classes & classes) == 0)];

        Array.ForEach(layers, draft.Lift);
        IEnumerable<int> newAnchors = FreeAnchors(layer, anchors[^1]).Where(anchor => anchor != anchors[0]);
        foreach (int anchor in newAnchors.Take(isRecurring ? 1 : ShiftsTried))
        {
            bool placed = TryPlace(layer, anchor) && (layers.Length == 1 || TryPlaceInClass(layers[1], anchors[0]));
            if (placed && IsParallel())
            {
                // The Metropolis test is drawn first, as a ceiling, so that the screen can stop once it is passed.
                double temperature = 1 + (energy / 20);
                words.Reset(kept);
                words.Ceiling = energy - (temperature * Math.Log(1 - random.NextDouble()));
                if (Convergence is not null)
                {
                    words.Ceiling =
                        ((words.Ceiling + UnseenEnergy) * Math.Exp(logCoupling - LogCoupling)) - UnseenEnergy;
                }
                if (words.Energy <= words.Ceiling && stages.Test(Stage.QuickDistance, screen.Examine(layers, words)))
                {
                    if (layers.Length == 1)
                        NoteRecurring(before.Except(kept), words.Words.Skip(kept.Length));
                    return true;
                }
            }

            Array.ForEach(layers, draft.Lift);
        }

        foreach ((int moved, int anchor) in layers.Zip(anchors))
            draft.Place(moved, anchor);
        words.Reset(before);
        return false;
    }

    private LightWord PickByPenalty(List<LightWord> words, double energy)
    {
        double pick = random.NextDouble() * energy;
        foreach (LightWord word in words)
        {
            pick -= word.Penalty;
            if (pick <= 0)
                return word;
        }

        return words[^1];
    }

    /// <summary>The layer alone, or with a partner whose class it may read.</summary>
    private int[] LayersToMove(int layer, bool mustExchange)
    {
        bool IsPartner(int other) => other != layer && configuration.Rule.Allows(layer, draft.Forward[other]);

        int[] partners = [.. Enumerable.Range(0, draft.Q).Where(IsPartner)];
        bool exchange =
            partners.Length > 0
            && configuration.Rule.Form is null
            && (mustExchange || random.NextDouble() < ExchangeShare);
        return exchange ? [layer, random.Pick(partners)] : [layer];
    }

    private void NoteRecurring(IEnumerable<LightWord> removed, IEnumerable<LightWord> added) =>
        recurring.UnionWith(added.Select(Shape).Intersect(removed.Select(Shape)));

    private bool TryPlaceInClass(int layer, int inClassOf) =>
        FreeAnchors(layer, inClassOf).Take(4).Any(anchor => TryPlace(layer, anchor));

    private int[] FreeAnchors(int layer, int inClassOf)
    {
        int[] anchors = configuration.Rule.Anchors(draft, layer, inClassOf % draft.Q, walker.SpanAndGirth.Span);
        stages.Count(Stage.Bijection, draft.K, draft.K / draft.Q);
        stages.Count(Stage.Span, draft.K / draft.Q, anchors.Length);
        random.Shuffle<int>(anchors);
        if (Convergence is not var (coupling, power))
            return anchors;

        // Gumbel noise draws the shifts in proportion to their factor in the energy.
        double[] costs = coupling.Costs(draft, layer, inClassOf % draft.Q);
        double scale = power / (firstSum ??= coupling.Sum(ArpDraft.Of(new(space.Length, walker.P, walker.S))));
        double Key(int anchor) => (scale * costs[anchor / draft.Q]) + Math.Log(-Math.Log(1 - random.NextDouble()));
        return [.. anchors.OrderBy(Key)];
    }

    private bool TryPlace(int layer, int anchor)
    {
        draft.Place(layer, anchor);
        if (stages.Test(Stage.Girth, draft.KeepsGirth(layer, walker.SpanAndGirth.Girth)))
            return true;
        draft.Lift(layer);
        return false;
    }

    private bool IsParallel() =>
        space.Options.Objective.Parallelism.Count == 0
        || stages.Test(Stage.Parallelism, space.IsParallel(draft.ToInterleaver()));
}
