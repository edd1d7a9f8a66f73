using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// The exhaustive event search on a partial tail-biting interleaver, with the unplaced classes held at 0. A word that
/// it finds is a codeword however the rest is placed.
/// </summary>
internal sealed class PartialScreen : ICodewordSink
{
    private readonly MaskSet masks;
    private readonly EncoderSide[] sides;
    private readonly EventSearch search;
    private bool found;

    public PartialScreen(MaskSet masks, int k, int q)
    {
        this.masks = masks;
        sides = [Side(0), Side(1)];
        search = new EventSearch(sides);

        EncoderSide Side(int encoder) =>
            new(WeightedTrellis.Of(masks.Constituent, masks.Pattern.ParityOf(encoder), k, q));
    }

    /// <summary>
    /// Whether a word of at most the given weight passes through a placed layer. It stops at the first.
    /// </summary>
    public bool FindsWord(ArpDraft draft, int layer, int maxWeight, CancellationToken cancellation)
    {
        draft.Inverse.CopyTo(sides[0].Link, 0);
        draft.Forward.CopyTo(sides[1].Link, 0);
        for (int phase = 0; phase < draft.Q; phase++)
        {
            sides[0].Rank[phase] = draft.Inverse[phase] < 0 ? EncoderSide.Never : 0;
            sides[0].TimesSent[phase] = masks.Pattern.Systematic[phase] ? 1 : 0;
            sides[1].Rank[phase] = draft.IsPlaced(phase) ? 0 : EncoderSide.Never;
            sides[1].TimesSent[phase] = draft.IsPlaced(phase) && masks.Pattern.Systematic[draft.Forward[phase]] ? 1 : 0;
        }

        Array.ForEach(sides, side => side.Prepare(0));
        found = false;
        search.Run([draft.Forward[layer]], maxWeight, this, new SearchControl(long.MaxValue, cancellation));
        return found;
    }

    bool ICodewordSink.Accept(ReadOnlySpan<int> ones, int weight)
    {
        found = true;
        return false;
    }
}
