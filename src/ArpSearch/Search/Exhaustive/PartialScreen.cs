using ArpSearch.Distance;

namespace ArpSearch.Search;

/// <summary>
/// The exhaustive event search on a partial tail-biting interleaver, with the unplaced classes held at 0. A word that
/// it finds is a codeword however the rest is placed.
/// </summary>
internal sealed class PartialScreen : ICodewordSink
{
    private readonly MaskSet masks;
    private readonly EncoderPair pair;
    private readonly EventSearch search;
    private bool found;

    public PartialScreen(MaskSet masks, int k, int q)
    {
        this.masks = masks;
        pair = new EncoderPair(Trellis(0), Trellis(1));
        search = new EventSearch(pair);

        WeightedTrellis Trellis(int encoder) =>
            WeightedTrellis.Of(masks.Constituent, masks.Pattern.ParityOf(encoder), k, q);
    }

    /// <summary>
    /// Whether a word of at most the given weight passes through a placed layer. It stops at the first.
    /// </summary>
    public bool FindsWord(ArpDraft draft, int layer, int maxWeight, CancellationToken cancellation)
    {
        draft.Inverse.CopyTo(pair.First.Link, 0);
        draft.Forward.CopyTo(pair.Second.Link, 0);
        foreach (EncoderSide side in (EncoderSide[])[pair.First, pair.Second])
        {
            Array.Fill(side.Rank, EncoderSide.Never);
            Array.Fill(side.Across, EncoderSide.Unlinked);
        }

        foreach (int placed in Enumerable.Range(0, draft.Q).Where(draft.IsPlaced))
        {
            int phase = draft.Forward[placed] % draft.Q;
            pair.Join(Mark.Of(phase, 1), Mark.Of(placed, 1), masks.Pattern.Systematic[phase] ? 1 : 0, rank: 0);
        }

        pair.Prepare(0);
        found = false;
        var root = new Root(0, Mark.Of(draft.Forward[layer], 1));
        search.Run([root], maxWeight, this, new SearchControl(long.MaxValue, cancellation));
        return found;
    }

    bool ICodewordSink.Accept(ReadOnlySpan<int> ones, int weight)
    {
        found = true;
        return false;
    }
}
