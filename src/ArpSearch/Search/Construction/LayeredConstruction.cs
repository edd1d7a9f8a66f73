using ArpSearch.Interleavers;

namespace ArpSearch.Search;

/// <summary>Draws P and places S one layer at a time, testing bijection, span and girth after each.</summary>
internal sealed class LayeredConstruction(int k, int q, ConnectionRule rule, StageCounts stages, RandomStream random)
{
    private const int TriesAtEachTarget = 12;
    private const int ShiftsTried = 24;

    private int spanFailures;
    private int girthFailures;

    /// <summary>
    /// The P of another interleaver of the code, from whose order this one must keep its distance too.
    /// </summary>
    public int? OtherStep { get; init; }

    /// <summary>
    /// A draft at the targets, which are lowered as far as need be. They go below <paramref name="floor"/> only after
    /// many tries there, and the draft then shows how near one can come.
    /// </summary>
    public (ArpDraft Draft, SpanAndGirth SpanAndGirth) BuildOrRelax(
        SpanAndGirth targets,
        SpanAndGirth floor,
        CancellationToken cancellation
    )
    {
        targets = new SpanAndGirth(Math.Min(targets.Span, InterleaverSpan.UpperBound(k)), Math.Min(targets.Girth, 32));
        while (true)
        {
            (spanFailures, girthFailures) = (0, 0);
            bool atFloor = targets.Span == floor.Span || targets.Girth == floor.Girth;
            int tries = atFloor ? 8 * TriesAtEachTarget : TriesAtEachTarget;
            for (int attempt = 0; attempt < tries && (attempt == 0 || !cancellation.IsCancellationRequested); attempt++)
            {
                if (Build(targets) is ArpDraft draft)
                    return (draft, targets);
            }

            targets = Lowered(targets, floor);
        }
    }

    /// <summary>Lowers the target that is still above its floor, or else the one that failed more often.</summary>
    private SpanAndGirth Lowered(SpanAndGirth targets, SpanAndGirth floor)
    {
        bool spanFree = targets.Span > Math.Max(floor.Span, 2);
        bool girthFree = targets.Girth > Math.Max(floor.Girth, 2);
        bool lowerGirth = spanFree == girthFree ? girthFailures > spanFailures : girthFree;
        if (lowerGirth)
            return targets with { Girth = targets.Girth - 1 };
        return targets with { Span = targets.Span - 1 - (targets.Span / 50) };
    }

    private ArpDraft? Build(SpanAndGirth targets)
    {
        if (DrawStep(targets.Span) is not int p)
        {
            spanFailures++;
            return null;
        }

        var draft = new ArpDraft(k, q, p);
        return Enumerable.Range(0, q).All(layer => Place(draft, layer, targets)) ? draft : null;
    }

    /// <summary>
    /// Only P·Q mod K matters, since S makes up for the rest; so P is judged by the span within a layer.
    /// </summary>
    private int? DrawStep(int span)
    {
        int largest = Math.Min(k - 1, rule.Form?.LargestStep ?? k);
        int[] drawn = [.. Enumerable.Range(0, 64).Select(_ => 1 + random.Next(largest))];
        foreach (int p in drawn.Where(p => Arithmetic.Gcd(p, k) == 1))
        {
            if (stages.Test(Stage.P, InterleaverSpan.OfRegular(k, p, q) >= span && SpanFromOther(p) >= span))
                return p;
        }

        return null;
    }

    /// <summary>Seen from the other interleaver, a layer advances by P/P′ modulo K.</summary>
    private int SpanFromOther(int p) =>
        OtherStep is int other
            ? InterleaverSpan.OfRegular(k, Enumerable.Range(1, k).First(ratio => (long)ratio * other % k == p), q)
            : int.MaxValue;

    private bool Place(ArpDraft draft, int layer, SpanAndGirth targets)
    {
        int[] classes =
        [
            .. Enumerable.Range(0, q).Where(residue => draft.Inverse[residue] < 0 && rule.Allows(layer, residue)),
        ];
        int[] anchors = [.. classes.SelectMany(residue => rule.Anchors(draft, layer, residue, targets.Span))];
        stages.Count(Stage.Bijection, k, classes.Length * (k / q));
        stages.Count(Stage.Span, classes.Length * (k / q), anchors.Length);
        random.Shuffle<int>(anchors);
        foreach (int anchor in anchors.Take(ShiftsTried))
        {
            draft.Place(layer, anchor);
            if (stages.Test(Stage.Girth, draft.KeepsGirth(layer, targets.Girth)))
                return true;
            draft.Lift(layer);
        }

        if (anchors.Length == 0)
            spanFailures++;
        else
            girthFailures++;
        return false;
    }
}
