using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>Makes one new candidate by one <see cref="Move"/>: its masks, then its interleaver through the filters.</summary>
/// <param name="space">The search's options.</param>
/// <param name="shortlist">The masks to choose from; none where the moves search them.</param>
/// <param name="modelOf">The floor of a choice of masks.</param>
/// <param name="stages">Where the filters count.</param>
/// <param name="random">This candidate's own stream.</param>
internal sealed class Variation(
    SearchSpace space,
    MaskSet[][] shortlist,
    Func<MaskSet[], FloorModel> modelOf,
    StageCounts stages,
    RandomStream random
)
{
    private const int Tries = 40;

    private static readonly Connections[] Kinds =
    [
        Connections.Protograph,
        Connections.Protograph,
        Connections.Punctured,
        Connections.Free,
    ];

    private readonly Tuning tuning = space.Tuning;

    /// <summary>The nearest of the interleavers that broke a constraint.</summary>
    public Violation? NearestMiss { get; private set; }

    /// <summary>A child of the parent, or a fresh candidate. Null if every try was catastrophic or broke a constraint.</summary>
    public Candidate? Make(Candidate? parent, CancellationToken cancellation)
    {
        Move[] moves = Enum.GetValues<Move>()[1..(shortlist.Length > 0 ? (int)Move.MoveParityBit : ^0)];
        Candidate? child = null;
        for (
            int tries = 0;
            tries < Tries && child is null && NearestMiss is null or { Stage: Stage.Parallelism };
            tries++
        )
        {
            child = Make(parent is null ? Move.Fresh : random.Pick(moves), parent, cancellation);
        }
        return child;
    }

    /// <summary>Null if the move does not apply, or its result is catastrophic or breaks a constraint.</summary>
    public Candidate? Make(Move move, Candidate? parent, CancellationToken cancellation)
    {
        if (parent is null || move == Move.Fresh)
        {
            return Built(
                shortlist.Length > 0 ? random.Pick(shortlist) : MaskMoves.Draw(space, stages, random),
                null,
                null,
                cancellation
            );
        }
        if (move == Move.Rebuild && !space.Options.Nesting && random.Next(2) == 0)
        {
            (MaskSet[]? fitted, int q) = MaskMoves.ForOtherLayers(parent.Masks, space, stages, random);
            return Built(fitted, q, parent, cancellation);
        }

        if (move == Move.Rebuild)
            return Built(parent.Masks, random.Next(2) == 0 ? parent.S.Length : null, parent, cancellation);

        // The parent's words are only hints now. They also mark an interleaver that must not be built over.
        var child = new Candidate(parent.Masks, parent.P, parent.S, parent.Rule)
        {
            Kept = parent.Kept,
            Emphasis = parent.Emphasis,
            Words = parent.Words,
        };
        if (move == Move.MoveLayer)
        {
            ConnectionRule wide = space.PinnedRule(child.Masks[0])
                ?? ConnectionRule.Of(Connections.Punctured, child.Masks[0]);
            ArpInterleaver arp = child.Interleaver(space);
            bool holds = Enumerable.Range(0, arp.Q).All(layer => wide.Allows(layer, arp[layer]));
            return new LayerRepair(
                space,
                holds ? child with { Rule = wide } : child,
                modelOf(child.Masks),
                stages,
                random
            ).Shake();
        }

        // The interleaver stays unless the new masks want other connections.
        MaskSet[]? masks = MaskMoves.Apply(move, parent, space, stages, random);
        bool stays =
            masks?[0].Pattern.Systematic.Reduced == parent.Masks[0].Pattern.Systematic.Reduced
            && space.PinnedRule(masks![0])?.LayerKinds.SequenceEqual(parent.Rule.LayerKinds) != false;
        return stays ? child with { Masks = masks! } : Built(masks, parent.S.Length, null, cancellation);
    }

    private Candidate? Built(MaskSet[]? family, int? layers, Candidate? parent, CancellationToken cancellation)
    {
        if (family is null)
            return null;
        int q = layers ?? DrawLayers(family);
        if (space.Masks is null)
            family = [.. family.Select(set => set.Resized((int)Arithmetic.Gcd(set.Pattern.Period, q)))];
        if (space.DuoBinary?.Swaps(q) is { } swaps)
        {
            Mask swap = random.Pick(swaps);
            family = [.. family.Select(set => set with { Swap = swap })];
        }

        ConnectionRule rule = space.PinnedRule(family[0]) ?? DrawRule(family, parent?.S.Length == q ? parent : null);
        (ArpInterleaver interleaver, SpanAndGirth reached) = Construct(q, rule, cancellation);
        var built = new Candidate(family, interleaver.P, [.. interleaver.S], rule)
        {
            // Repair may give up a little span.
            Kept = (reached with { Span = Math.Max(2, reached.Span * 3 / 4) }).AtLeast(space.Floor),
            Emphasis = tuning.MostEmphasis * Math.Pow(random.NextDouble(), 2),
        };
        if (ViolationOf(built, interleaver) is Violation violation)
        {
            NearestMiss = violation.IsNearerThan(NearestMiss) ? violation : NearestMiss;
            return null;
        }

        double seconds = space.Options.Start is null
            ? Math.Min(tuning.Sweeps * q * (space.Costs.Proposal + space.Costs.CycleSum(q)), space.Costs.Trial)
            : 0;
        return new LayerRepair(space, built, modelOf(family), stages, random).LowerCycles(seconds, cancellation);
    }

    /// <summary>Few layers more often than many: their best shifts are sooner found.</summary>
    private int DrawLayers(MaskSet[] family)
    {
        int[] all = space.AllLayers(MaskSet.ShortestPeriod(family));
        int count = Math.Max(1, all.Count(q => q <= PeriodChoice.LongestChosenPeriod));
        return all[Math.Min(random.Next(count), random.Next(count))];
    }

    /// <summary>Half of the rebuilt interleavers keep their parent's connections, which shape the waterfall.</summary>
    private ConnectionRule DrawRule(MaskSet[] family, Candidate? parent)
    {
        if (parent is null || random.Next(2) == 0)
            return ConnectionRule.Of(random.Pick(Kinds), family[0]);
        int period = MaskSet.ShortestPeriod(family);
        ArpInterleaver arp = parent.Interleaver(space);
        return new(
            [.. Enumerable.Range(0, arp.Q).Select(layer => arp[layer] % period)],
            [.. Enumerable.Range(0, period)]
        );
    }

    private (ArpInterleaver, SpanAndGirth) Construct(int q, ConnectionRule rule, CancellationToken cancellation)
    {
        double share = double.Lerp(tuning.LeastSpanShare, tuning.MostSpanShare, random.NextDouble());
        var targets = new SpanAndGirth(
            Math.Max(2, (int)(share * InterleaverSpan.UpperBound(space.Length))),
            Math.Min(tuning.Girth, SpanAndGirth.For(space.Length).Girth)
        );
        if (space.Start is ArpInterleaver start)
        {
            return (
                start,
                new(Math.Min(targets.Span, start.Span()), Math.Min(targets.Girth, start.CorrelationGirth()))
            );
        }

        var construction = new LayeredConstruction(space.Length, q, rule, stages, random)
        {
            OtherStep = space.OtherStep,
        };
        (ArpDraft draft, SpanAndGirth reached) = construction.BuildOrRelax(
            targets.AtLeast(space.Floor),
            space.Floor,
            cancellation
        );
        return (draft.ToInterleaver(), reached);
    }

    private Violation? ViolationOf(Candidate candidate, ArpInterleaver interleaver)
    {
        (int span, int girth) = space.Floor;
        if (span > 0 && interleaver.Span() < span)
            return new(Stage.Span, candidate, span - interleaver.Span());
        if (girth > 0 && interleaver.CorrelationGirth() < girth)
            return new(Stage.Girth, candidate, girth - interleaver.CorrelationGirth());
        IReadOnlyList<int> degrees = space.Options.Objective.Parallelism;
        int conflicts = degrees.Count(degree => !Contention.IsFree(interleaver, degree));
        return degrees.Count == 0 || stages.Test(Stage.Parallelism, conflicts == 0)
            ? null
            : new(Stage.Parallelism, candidate, conflicts);
    }
}
