using ArpSearch.Codes;
using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>Makes one new design from a parent: masks, then construction with its filters, then repair.</summary>
/// <param name="space">The search's options.</param>
/// <param name="predictor">What construction and repair lower.</param>
/// <param name="repairWork">Decoder iterations for repairing a design; 0 where a first look costs too much.</param>
/// <param name="stages">Where the filters count.</param>
/// <param name="random">This design's own stream.</param>
internal sealed class Variation(
    SearchSpace space,
    FailurePredictor predictor,
    long repairWork,
    StageCounts stages,
    RandomStream random
)
{
    private const double LeastSpanShare = 0.45;
    private const double MostSpanShare = 0.8;
    private const int LongestQuickDescent = 2048;

    private readonly MaskVariation masks = new(space, random);

    // The predictors are rough, so each design gets its own mix of them, and simulation chooses.
    private readonly bool byEvents = random.Next(2) == 0;
    private readonly double emphasis = Math.Exp(2.5 * (random.NextDouble() - 0.6));

    /// <summary>Null if the change does not apply, or its result is catastrophic or breaks a constraint.</summary>
    public Individual? Make(Change change, Individual? parent, CancellationToken cancellation)
    {
        (Configuration? configuration, Walker? walker) =
            parent is null || change == Change.Fresh
                ? Built(space.DuoBinary is null ? masks.Draw(space.AllMaskPeriods) : space.Masks, null, cancellation)
                : Changed(change, parent, cancellation);
        if (configuration is null || walker is null)
            return null;
        if (repairWork == 0)
            return new Individual(configuration, new Walker(walker.P, walker.S, walker.SpanAndGirth), change);

        // A moved layer is only looked at, so that the simulation alone judges it.
        long work = change == Change.MoveLayer ? 0 : (long)(repairWork * random.NextDouble() * 2);
        return new Individual(
            configuration,
            Repairer(configuration, walker).Lower(predictor, work, cancellation),
            change
        );
    }

    private (Configuration?, Walker?) Changed(Change change, Individual parent, CancellationToken cancellation)
    {
        Configuration own = parent.Configuration;
        MaskSet[] family = random.Next(4) == 0 ? masks.Lengthen(own.Masks, own.Q) : own.Masks;
        return change switch
        {
            Change.MoveParityBit => WithMasks(masks.MoveBit(family, systematic: false)),
            Change.MoveSystematicBit => WithMasks(masks.MoveBit(family, systematic: true)),
            Change.TradeBits => WithMasks(masks.Trade(family)),
            Change.Polynomial => WithMasks(masks.ChangePolynomial(own.Masks)),
            Change.Rebuild when space.Options.Start is null => Built(own.Masks, null, cancellation),
            Change.MoveLayer => (own, Repairer(own, parent.Walker).Shake()),
            Change.Repair when repairWork > 0 => (own, parent.Walker),
            _ => (null, null),
        };

        // The interleaver stays unless other data is punctured now, which wants other connections.
        (Configuration?, Walker?) WithMasks(MaskSet[]? changed)
        {
            if (changed is null || changed[0].Pattern.Systematic.Reduced != own.Masks[0].Pattern.Systematic.Reduced)
                return Built(changed, own.Q, cancellation);
            return (
                own with
                {
                    Masks = changed,
                },
                new Walker(parent.Walker.P, parent.Walker.S, parent.Walker.SpanAndGirth)
            );
        }
    }

    private (Configuration?, Walker?) Built(MaskSet[]? family, int? layers, CancellationToken cancellation)
    {
        if (family is null)
            return (null, null);
        int q = layers ?? DrawLayers(family);
        if (space.Masks is null)
            family = [.. family.Select(set => set.Resized((int)Arithmetic.Gcd(set.Pattern.Period, q)))];
        if (space.DuoBinary?.Swaps(q) is { } swaps)
        {
            Mask swap = random.Pick(swaps);
            family = [.. family.Select(set => set with { Swap = swap })];
        }

        (ConnectionRule first, ConnectionRule later) = Rules(family[0]);
        (ArpInterleaver interleaver, SpanAndGirth kept) = Construct(family[0], q, first, cancellation);

        // Later moves may give up a little span.
        var slack = new SpanAndGirth(
            Math.Max(2, kept.Span * 3 / 4),
            Math.Min(kept.Girth, SpanAndGirth.For(space.Length).Girth)
        );
        var walker = new Walker(interleaver.P, [.. interleaver.S], slack.AtLeast(space.Floor));
        return (new Configuration(0, family, q, later), space.Admits(interleaver) ? walker : null);
    }

    /// <summary>Few layers more often than many: their best shifts are sooner found.</summary>
    private int DrawLayers(MaskSet[] family)
    {
        int[] all = space.AllLayers(MaskSet.ShortestPeriod(family));
        int count = Math.Max(1, all.Count(q => q <= PeriodChoice.LongestChosenPeriod));
        return all[Math.Min(random.Next(count), random.Next(count))];
    }

    private (ArpInterleaver, SpanAndGirth) Construct(
        MaskSet top,
        int q,
        ConnectionRule rule,
        CancellationToken cancellation
    )
    {
        if (space.Options.Start is ArpInterleaver start)
            return AttemptRunner.FromStart(start, q, SpanAndGirth.For(space.Length));
        double share = double.Lerp(LeastSpanShare, MostSpanShare, random.NextDouble());
        SpanAndGirth usual = SpanAndGirth.For(space.Length);
        SpanAndGirth targets = usual with
        {
            Span = Math.Max(2, (int)(share * InterleaverSpan.UpperBound(space.Length))),
        };
        targets = targets.AtLeast(space.Floor);
        var construction = new LayeredConstruction(space.Length, q, rule, stages, random)
        {
            OtherStep = space.OtherStep,
        };
        int starts = repairWork == 0 ? 1 : Math.Max(1, (4 << random.Next(6)) / q);
        (ArpDraft draft, SpanAndGirth reached) =
            repairWork == 0 && space.Length > LongestQuickDescent
                ? construction.BuildOrRelax(targets, space.Floor, cancellation)
                : construction.BuildUncoupled(
                    predictor.Convergence(top, byEvents).Coupling,
                    starts,
                    targets,
                    space.Floor,
                    cancellation
                );
        return (draft.ToInterleaver(), reached);
    }

    /// <summary>The connections to build with, and the wider ones that later moves keep to.</summary>
    private (ConnectionRule First, ConnectionRule Later) Rules(MaskSet top)
    {
        ConnectionRule? pinned = ConfigurationChoice.PinnedRule(space, top);
        if (pinned is not null)
            return (pinned, pinned);
        Connections kind = random.Pick(
            (Connections[])[Connections.Protograph, Connections.Protograph, Connections.Punctured, Connections.Free]
        );
        ConnectionRule later = ConnectionRule.Of(kind == Connections.Free ? kind : Connections.Punctured, top);
        return (kind == Connections.Protograph ? ConnectionRule.Of(kind, top) : later, later);
    }

    private LayerRepair Repairer(Configuration configuration, Walker walker)
    {
        (Coupling coupling, double power) = predictor.Convergence(configuration.Masks[0], byEvents);
        return new LayerRepair(space, configuration, walker, stages, random)
        {
            Convergence = (coupling, emphasis * power),
        };
    }
}
